import type { Run } from '../../calibration/run';
import type { RunSettings } from '../../calibration/settings';
import type { ResolvedModel } from '../../physics/model';
import type { NamedChannel } from '../../sensors/channel';
import type { Changes } from '../monitor/changes';
import type { Period } from '../periods';
import type { Loop } from './closure';
import type { LinkEnds } from './link';

/** ISO 8601: when the period begins. Absent where no period was asked for. */
export interface InPeriod {
  start?: string;
}

export interface ConstellationRow extends InPeriod {
  target: string;
  channel: string;
  /** The mean time of the boxes. */
  time?: string;
  /** The boxes of all links that end at this channel; 0 when there is a `reason`. */
  n: number;
  /** The amount to add to the target, at scenes of `meanTbK`, and its standard uncertainty. */
  deltaK: number;
  uncertaintyK: number;
  meanTbK: number;
  /** In words: "directly", "through TMI", "by state", or several of these. */
  route: string;
  /** The best single route's result. */
  single?: { deltaK: number; uncertaintyK: number };
  /** The target's single run against the reference: direct, by state or chained. Failing that, its first link. */
  runId: string;
  reason?: string;
}

export interface ConstellationTrend extends Omit<Changes, 'fitK'>, Pick<NamedChannel, 'pol'> {
  target: string;
  channel: string;
  /** Of the periods with a result. `errorK` leaves out what all periods share. */
  points: { time: string; deltaK: number; errorK: number; fitK?: number }[];
}

export interface ConstellationLink extends LinkEnds, InPeriod {
  runId: string;
  kept: number;
  /** The run's own biases: against its reference as that was observed. */
  channels: { name: string; n: number; deltaK: number; uncertaintyK: number }[];
}

export interface ConstellationLoop extends Loop, InPeriod {}

/** Every sensor on one reference's scale. Plain data. */
export interface Constellation extends Pick<
  Run,
  'id' | 'appVersion' | 'algorithm' | 'simulated' | 'inputs' | 'warnings'
> {
  reference: string;
  targets: string[];
  period?: Period;
  settings: Omit<RunSettings, 'target' | 'via'>;
  model: ResolvedModel;
  /** By target, then channel, then period. */
  rows: ConstellationRow[];
  trends: ConstellationTrend[];
  links: ConstellationLink[];
  loops: ConstellationLoop[];
  /** The first of `warnings`: those about the network itself. The rest are its runs' own. */
  findings: string[];
}

/** The label's first word, if no other of `labels` starts with it. */
export function shortLabel(label: string, labels: string[]): string {
  const firstWord = (text: string): string => text.split(' ')[0];
  return labels.some((other) => other !== label && firstWord(other) === firstWord(label))
    ? label
    : firstWord(label);
}

/** The reference first. */
export const sensorsOf = (links: LinkEnds[]): string[] => [
  ...new Set(links.flatMap(({ reference, target }) => [reference, target])),
];

export const routeText = (sensors: string[]): string => sensors.join(' → ');

/** A loop's two routes in words. `named` gives each sensor's name. */
export function loopRoutes({ routes, matchings }: Loop, named = (label: string): string => label): string[] {
  const remarks = { ocean: '', state: ' (by state)', 'any-surface': ' (any surface)' };
  return routes.map(([reference, ...others], route) =>
    routeText([named(reference), ...others.map((label, at) => named(label) + remarks[matchings[route][at]])]),
  );
}
