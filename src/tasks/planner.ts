import { toCsv } from '../formats/writers/csv';
import { DAY_MS } from '../science/numerics/durations';
import { trackCrossings, type TrackCrossing } from '../science/planner/crossings';
import { daysFromEpoch, elementSets, type ElementSet } from '../science/planner/element-sets';
import { estimateSampling, type Estimate } from '../science/planner/estimate';
import { footprintsAround, type Footprint } from '../science/planner/footprints';
import { swathMeetings, type Meeting } from '../science/planner/meetings';
import { instrumentOn } from '../science/planner/missions';
import {
  CROSSING_LIMITS,
  SAMPLING_DEFAULTS,
  SAMPLING_LIMITS,
  SEARCH_DEFAULTS,
  SEARCH_LIMITS,
} from '../science/planner/options';
import type { PlanOptions, Sampling, SatellitePair, Search } from '../science/planner/options';
import { swathOutline, type SwathOutline } from '../science/planner/outlines';
import { findSatellite, satelliteWarnings, type Satellite } from '../science/planner/satellite';
import { rankTransferStandards, type TransferStandard } from '../science/planner/transfer-standards';
import { downloadWindows } from '../science/planner/windows';
import { checkedOptions, checkedTimeMs, checkNumber } from '../science/simulator/check-numbers';
import type { TimeSpan } from '../science/orbits/spans';
import { listFiles } from '../store/records';
import type { TaskContext } from './context';

type Loaded = Map<number, ElementSet[]>;

export interface LoadedSatellite {
  number: number;
  name: string;
  /** The catalogue sensor that it carries. */
  sensor?: string;
  /** Of its latest elements, ISO 8601. */
  epoch: string;
}

export interface Crossing extends TrackCrossing {
  /** For the satellite whose elements are the older. Absent between two nominal orbits. */
  daysFromEpoch?: number;
}

export interface Plan {
  labels: string[];
  span: TimeSpan;
  crossings: TrackCrossing[];
  meetings: Meeting[];
  estimate: Estimate;
  /** The times to download, for each sensor. */
  windowsCsv: Blob;
  warnings: string[];
}

const WINDOW_COLUMNS = ['sensor', 'catalogue_number', 'orbit', 'start_utc', 'end_utc', 'ocean_boxes'];
const iso = (timeMs: number): string => new Date(timeMs).toISOString();

async function loadedElements(): Promise<Loaded> {
  return elementSets((await listFiles()).flatMap(({ elements }) => elements ?? []));
}

function pairOf({ a, b, sensorA, sensorB }: SatellitePair, loaded: Loaded): Satellite[] {
  const pair = [findSatellite(a, loaded, sensorA), findSatellite(b, loaded, sensorB)];
  if (pair[0].id === pair[1].id)
    throw new Error('Both are the same satellite. Choose two different ones as a and b.');
  return pair;
}

async function resolve(
  given: PlanOptions,
  limits = SEARCH_LIMITS,
): Promise<{ pair: Satellite[]; loaded: Loaded; span: TimeSpan; settings: Search & Sampling }> {
  const options = checkedOptions(
    'the options',
    given,
    { ...limits, ...SAMPLING_LIMITS },
    {
      others: ['a', 'b', 'sensorA', 'sensorB', 'start'],
      required: ['a', 'b', 'start'],
    },
  );
  const settings = { ...SEARCH_DEFAULTS, ...SAMPLING_DEFAULTS, ...options };
  const [startMs, loaded] = [checkedTimeMs('start', options.start), await loadedElements()];
  return {
    pair: pairOf(options, loaded),
    loaded,
    span: { startMs, endMs: startMs + settings.days * DAY_MS },
    settings,
  };
}

/** Those with a known sensor first. */
export async function satellites(): Promise<LoadedSatellite[]> {
  const listed = [...(await loadedElements())].map(([number, sets]) => {
    const { name, epochMs } = sets[sets.length - 1];
    return { number, name, sensor: instrumentOn(number), epoch: iso(epochMs) };
  });
  return listed.sort((one, other) => Number(!one.sensor) - Number(!other.sensor));
}

export async function crossings(options: PlanOptions, { progress }: TaskContext): Promise<Crossing[]> {
  const { pair, span, settings } = await resolve(options, CROSSING_LIMITS);
  return trackCrossings(pair[0].orbit, pair[1].orbit, span, settings.maxMinutes, progress).map((crossing) => {
    const moment = { startMs: Date.parse(crossing.time), endMs: Date.parse(crossing.time) };
    const ages = pair.flatMap(({ sets }) => (sets ? daysFromEpoch(sets, moment) : []));
    return ages.length > 0 ? { ...crossing, daysFromEpoch: Math.max(...ages) } : crossing;
  });
}

export async function plan(options: PlanOptions, { progress }: TaskContext): Promise<Plan> {
  const { pair, span, settings } = await resolve(options);
  const [a, b] = pair;
  const tracks = trackCrossings(a.orbit, b.orbit, span, settings.maxMinutes, (share) =>
    progress(0.3 * share),
  );
  const meetings = swathMeetings(a, b, span, settings, (share) => progress(0.3 + 0.7 * share));
  const windows = (['a', 'b'] as const).flatMap((side, index) => {
    const { label, id, sets } = pair[index];
    const who = sets ? [label, id, 'elements'] : [label, undefined, 'nominal'];
    return downloadWindows(meetings, side).map((own) => [
      ...who,
      iso(own.startMs),
      iso(own.endMs),
      own.oceanBoxes,
    ]);
  });
  return {
    labels: pair.map(({ label }) => label),
    span,
    crossings: tracks,
    meetings,
    estimate: estimateSampling(meetings, settings.days, settings),
    windowsCsv: new Blob([toCsv(WINDOW_COLUMNS, windows)], { type: 'text/csv' }),
    warnings: [...new Set(pair.flatMap((satellite) => satelliteWarnings(satellite, span)))],
  };
}

export async function transferStandards(
  options: PlanOptions,
  { progress }: TaskContext,
): Promise<TransferStandard[]> {
  const { pair, loaded, span, settings } = await resolve(options);
  return rankTransferStandards(pair, loaded, span, settings, progress);
}

export async function swaths({
  time,
  minutes = 50,
  ...ids
}: SatellitePair & { time: string; minutes?: number }): Promise<(SwathOutline & { label: string })[]> {
  checkNumber('minutes', minutes, { label: '', unit: 'min', range: [1, 720], step: 1 });
  const timeMs = checkedTimeMs('time', time);
  return pairOf(ids, await loadedElements()).map((own) => ({
    label: own.label,
    ...swathOutline(own, timeMs, minutes),
  }));
}

export async function footprints({
  meeting,
  ...ids
}: SatellitePair & { meeting: Meeting }): Promise<{ label: string; footprints: Footprint[] }[]> {
  const spans = [meeting?.a, meeting?.b];
  if (!spans.every((span) => span?.endMs - span?.startMs < DAY_MS)) {
    throw new Error('Set meeting to one of the meetings that planCampaign() gives.');
  }
  return pairOf(ids, await loadedElements()).map((own, index) => ({
    label: own.label,
    footprints: footprintsAround(own, meeting.latDeg, meeting.lonDeg, spans[index]),
  }));
}
