/** From each period's network to one table of sensor × channel × period, with its trends. */

import type { PairedSensor } from '../../collocation/usable-pairs';
import type { NamedChannel } from '../../sensors/channel';
import { adjustNetwork, type Adjustment } from './adjust';
import {
  sensorsOf,
  shortLabel,
  type Constellation,
  type ConstellationRow,
  type ConstellationTrend,
  type InPeriod,
} from './constellation';
import type { Network } from './grow';
import { unknownOf, type Link } from './link';
import type { Anchor } from './observations';
import { trendOver } from './trend';

export interface PeriodNetwork extends Network, InPeriod {
  /** The targets that have files in it. */
  present: string[];
  /** By target, the id of its chained run from the reference, where it has no link from there. */
  chains: Record<string, string>;
}

type Adjusted = PeriodNetwork & Adjustment;

const iso = (timeMs: number): string => new Date(timeMs).toISOString();

function routeOf({ reference, matching }: Link, anchor: Anchor, labels: string[]): string {
  if (matching === 'state') return 'by state';
  const way = reference === anchor.reference ? 'directly' : `through ${shortLabel(reference, labels)}`;
  return matching === 'any-surface' ? `${way} over any surface` : way;
}

/** Why no link reaches a sensor. */
export function whyUnreached({ failures }: Network, target: string, reference: string): string {
  const reasons = new Set(
    failures.filter((failure) => failure.target === target).map(({ reason }) => reason),
  );
  return [...reasons].join(' ') || `Nothing links ${target} to ${reference}.`;
}

function rowOf(period: Adjusted, target: string, channel: string, anchor: Anchor): ConstellationRow {
  const estimate = period.estimates.get(unknownOf(target, channel));
  const links = estimate?.links ?? period.links.filter((link) => link.target === target);
  const direct = links.find(({ reference }) => reference === anchor.reference);
  const chain = Object.hasOwn(period.chains, target) ? period.chains[target] : undefined;
  const named = { target, channel, ...(period.start && { start: period.start }) };
  const runId = direct?.runId ?? chain ?? links[0]?.runId ?? '';
  if (estimate) {
    const { n, deltaK, uncertaintyK, meanTbK, single, timeMs } = estimate;
    const route = links.map((link) => routeOf(link, anchor, sensorsOf(period.links))).join(' and ');
    return { ...named, time: iso(timeMs), n, deltaK, uncertaintyK, meanTbK, route, single, runId };
  }
  const reason =
    links.length === 0
      ? whyUnreached(period, target, anchor.reference)
      : (links[0].channels.find(({ name }) => name === channel)?.reason ??
        `No route from ${anchor.reference} carries this channel.`);
  return { ...named, n: 0, deltaK: NaN, uncertaintyK: NaN, meanTbK: NaN, route: '', runId, reason };
}

function trendOf(periods: Adjusted[], target: string, { name, pol }: NamedChannel): ConstellationTrend[] {
  const series = periods.flatMap(({ estimates }) => estimates.get(unknownOf(target, name)) ?? []);
  return series.length < 2 ? [] : [{ target, channel: name, pol, ...trendOver(series) }];
}

export type ConstellationTable = Pick<Constellation, 'rows' | 'trends' | 'links' | 'loops'>;

/** A target has rows for the periods that reach it. One that none reaches has a row for each channel, with the reason. */
export function tabulate(
  networks: PeriodNetwork[],
  targets: PairedSensor[],
  anchor: Anchor,
): ConstellationTable {
  const periods = networks.map((network) => ({ ...network, ...adjustNetwork(network.links, anchor) }));
  const rows = targets.flatMap(({ sensor: { label }, channels }) => {
    const reaching = periods.filter(({ links }) => links.some(({ target }) => target === label));
    const first = periods.find(({ present }) => present.includes(label)) ?? periods[0];
    const shown = reaching.length > 0 ? reaching : [first];
    return channels.flatMap(({ name }) => shown.map((period) => rowOf(period, label, name, anchor)));
  });
  return {
    rows,
    trends: targets.flatMap(({ sensor, channels }) =>
      channels.flatMap((channel) => trendOf(periods, sensor.label, channel)),
    ),
    links: periods.flatMap(({ start, links }) =>
      links.map(({ reference, target, matching, runId, kept, channels }) => ({
        ...{ reference, target, matching, start, runId, kept },
        channels: channels.map(({ name, n, deltaK, uncertaintyK = NaN }) => ({
          name,
          n,
          deltaK,
          uncertaintyK,
        })),
      })),
    ),
    loops: periods.flatMap(({ start, loops }) => loops.map((loop) => ({ ...loop, start }))),
  };
}
