/** Makes the runs of one period. What each came to is kept under the names of its files, so that it is looked up next time. */

import { growNetwork } from '../../science/analysis/network/grow';
import type { Link, LinkEnds, NoLink } from '../../science/analysis/network/link';
import type { PeriodNetwork } from '../../science/analysis/network/table';
import type { Run } from '../../science/calibration/run';
import type { RunSettings } from '../../science/calibration/settings';
import { hasCode, type ErrorCode } from '../../science/errors';
import { cachedJson, cacheJson } from '../../store/json-cache';
import { getRunRecord } from '../../store/records';
import type { Director } from '../director';
import { boxed, calibrated } from '../runs/calibrate';
import { usesWholeRecord } from '../runs/whole-record';
import { Chains } from './chains';
import { linkSettings, type RunEnds } from './link-settings';
import type { NetworkPlan, PlannedPeriod, PlannedSensor } from './plan-network';

/** These leave the other links standing. */
const NO_LINK_CODES: ErrorCode[] = ['no-match-ups', 'no-state', 'unsuitable'];

type Outcome = Omit<Link, keyof LinkEnds> | Omit<NoLink, keyof LinkEnds> | { runId: string };

const apart = ({ reference, target }: LinkEnds): Outcome => ({
  reason: `${target} does not meet ${reference}.`,
});

async function outcomeOf({ id, settings, kept, legs, channels, warnings }: Run): Promise<Outcome> {
  if (settings.via) return { runId: id };
  const { response } = await getRunRecord(id);
  if (!response) {
    const why =
      kept === 0 ? 'no box passed the screens.' : `no channel has a bias. ${channels[0]?.reason ?? ''}`;
    return { reason: `Between ${settings.reference} and ${settings.target}, ${why}`, hasMet: true };
  }
  return {
    ...{ runId: id, kept, response, warnings },
    referenceChannels: legs[0].referenceChannels.map(({ name }) => name),
    channels: channels.map(({ name, n, deltaK, uncertaintyK, sources, reason }) => ({
      name,
      n,
      deltaK,
      uncertaintyK,
      sources,
      reason,
    })),
  };
}

interface Made {
  outcome: Outcome;
  /** What it rests on: the period's files, the reference's whole record too, or files that are missing and may come back. */
  restsOn: 'period' | 'record' | 'missing files';
}

async function byState(settings: RunSettings, director: Director): Promise<Made> {
  const { reference, target, start, end } = settings;
  const lacking = (label: string): Outcome => ({
    reason: `${label} has no weather analysis, which a comparison by state needs.`,
  });
  if (!(await director.run('mayHaveState', { label: target, window: { start, end } })))
    return { outcome: lacking(target), restsOn: 'period' };
  if (!(await director.run('mayHaveState', { label: reference, window: {} })))
    return { outcome: lacking(reference), restsOn: 'record' };
  const run = await calibrated(settings, director);
  return { outcome: await outcomeOf(run), restsOn: usesWholeRecord(run) ? 'record' : 'period' };
}

async function makeLink(settings: RunSettings, director: Director): Promise<Made> {
  const isByState = settings.matching === 'state';
  try {
    if (isByState) return await byState(settings, director);
    const plan = await boxed(settings, director);
    const run = await director.run('makeLinkRun', plan);
    return {
      outcome: run ? await outcomeOf(run) : apart(settings),
      restsOn: plan.warnings.length > 0 ? 'missing files' : 'period',
    };
  } catch (error) {
    if (!NO_LINK_CODES.some((code) => hasCode(error, code))) throw error;
    return { outcome: { reason: (error as Error).message }, restsOn: isByState ? 'record' : 'period' };
  }
}

/** `storedRuns` are the ids of the runs in the store. */
export async function periodLinks(
  plan: NetworkPlan,
  period: PlannedPeriod,
  storedRuns: Set<string>,
  director: Director,
): Promise<PeriodNetwork> {
  const { reference, matching } = plan.settings;
  const planned = (label: string): PlannedSensor =>
    period.sensors.find(({ sensor }) => sensor.label === label) as PlannedSensor;
  const outcomeFor = async (ends: RunEnds): Promise<Outcome> => {
    const isByState = ends.matching === 'state';
    if (!isByState && !planned(ends.via ?? ends.reference).timely.includes(ends.target)) return apart(ends);
    if (isByState && matching !== 'state' && plan.settings.state === 'retrieval')
      return {
        reason:
          'The state is set to come from the reference’s Tb alone, which rules out a comparison by state.',
      };
    const settings = linkSettings(plan, period, ends);
    const digests = [ends.reference, ends.via, ends.target].map((label) => label && planned(label).digest);
    const inputs = ['link', settings, digests, period.ancillaryDigest];
    const keys = { period: inputs, record: [...inputs, plan.recordDigest] };
    const known =
      (await cachedJson<Outcome>(keys.period)) ?? (isByState && (await cachedJson<Outcome>(keys.record)));
    if (known && (!('runId' in known) || storedRuns.has(known.runId))) return known;
    const { outcome, restsOn } = await makeLink(settings, director.aside);
    if ('runId' in outcome) storedRuns.add(outcome.runId);
    if (restsOn !== 'missing files') await cacheJson(keys[restsOn], outcome);
    return outcome;
  };

  const present = period.sensors.filter(({ sensor, isPresent }) => isPresent && sensor.label !== reference);
  const targets = present.filter(({ sensor }) =>
    plan.targets.some((target) => target.sensor.label === sensor.label),
  );
  const others = present.filter((sensor) => !targets.includes(sensor));
  const labels = targets.map(({ sensor }) => sensor.label);
  const chains = new Chains(reference, labels, outcomeFor);
  const pairs = (period.sensors.length * (period.sensors.length - 1)) / 2;
  let finished = 0;
  const network = await growNetwork(
    { reference: planned(reference), targets, others, matching },
    async (ends) => {
      const tried = outcomeFor(ends).then((outcome) => ({ ...ends, ...outcome }) as Link | NoLink);
      chains.follow(ends, tried);
      return tried.finally(() => director.progress(Math.min(1, ++finished / pairs)));
    },
  );
  return { ...network, start: period.start, present: labels, chains: await chains.runIds() };
}
