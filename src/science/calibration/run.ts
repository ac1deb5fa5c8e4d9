import type { Side } from '../collocation/boxes';
import type { Verdict } from '../collocation/screen-settings';
import type { NamedChannel, SensorIdentity } from '../sensors/channel';
import type { RunSettings } from './settings';

export interface BudgetTerm {
  id: string;
  label: string;
  /** One standard deviation. */
  sigmaK: number;
}

export interface RunChannel extends NamedChannel {
  /** Boxes behind the mean; 0 when there is a `reason`. */
  n: number;
  /** Predicted from the reference − observed by the target: the amount to add to the target. */
  deltaK: number;
  stdK: number;
  /** The combined standard uncertainty (1σ) of `deltaK`, and its terms. */
  uncertaintyK?: number;
  budget?: BudgetTerm[];
  /** What limits it, and what would help most. */
  advice?: string;
  sources: string[];
  meanTbK: number;
  frequencyStepK: number;
  angleStepK: number;
  /** Observed − simulated, for the double difference. */
  singleDifferences?: { referenceK: number; targetK: number };
  methodErrorK?: number;
  reason?: string;
}

/** The bias and count with tighter match-up tolerances. `deltaK` follows the order of the leg's channels. */
export interface ToleranceStep {
  varied: 'maxKm' | 'maxMinutes';
  maxKm: number;
  maxMinutes: number;
  pairs: number;
  kept: number;
  deltaK: number[];
}

export interface StateCoverage {
  variable: string;
  /** A file's name, or a phrase such as "fitted to the reference". */
  source: string;
  /** Of the kept boxes, 0 to 1. */
  share: number;
}

export interface LegSummary {
  reference: SensorIdentity;
  target: SensorIdentity;
  referenceChannels: NamedChannel[];
  pairs: number;
  boxes: number;
  kept: number;
  crossings: number;
  verdicts: Record<Verdict, number>;
  coverage: StateCoverage[];
  tolerances: ToleranceStep[];
  /** This leg alone: in a chain's second leg, against the transfer standard as it was observed. */
  channels: RunChannel[];
}

export interface RunInput {
  id: string;
  name: string;
  /** Of the file's content, after any unpacking. */
  sha256: string;
  role: 'reference' | 'via' | 'target' | 'ancillary';
}

/** How a run's biases answer to errors, for a network of runs. Each list of kelvins is 1σ, and follows the target's channels. */
export interface ErrorResponse {
  /** [target channel][reference channel]: what a kelvin added to the reference adds to the bias. */
  gains: number[][];
  /** By name, errors of the model and the analysis, which other runs have too. */
  sharedK: Record<string, number[]>;
  /** The stated error of each sensor's incidence angle, and that of nominal angles. */
  tiltsK: Record<Side, { stated: number[]; nominal: number[] }>;
  /** For each of the reference's channels, what its error does through the fitted state. */
  referenceInStateK: number[][];
  /** The covariance of what is this run's alone, such as its sampling. */
  ownK2: number[][];
  /** The boxes' mean time and Tb, and the size of each bias's slope along the target's Tb, if it has one. */
  scene: { timeMs: number; tbK: Record<Side, number[]>; slopes: number[] };
}

/** A loaded file that can bear on a run. */
export interface SourceFile {
  name: string;
  /** Its content, and how it is read. */
  dataKey: string;
  /** Absent for ancillary fields. */
  sensor?: string;
  /** Its first and last moment. */
  spanMs?: [number, number];
}

export interface Run {
  id: string;
  /** Given by the user. */
  name?: string;
  /** ISO 8601. */
  created: string;
  appVersion: string;
  /** A hash of the code that made it. Version 0.1.0 recorded none. */
  algorithm?: string;
  /** Set when that is not the code that runs now. Its figures stand as they were made. */
  earlierVersion?: true;
  settings: RunSettings;
  inputs: RunInput[];
  /** Its sensors' files and every ancillary file, used or not, as they were when it was made. */
  madeFrom?: SourceFile[];
  simulated: boolean;
  /** The counts of the last leg, which ends at the target. */
  pairs: number;
  boxes: number;
  kept: number;
  /** The target against the reference: in a chain, the composite. */
  channels: RunChannel[];
  /** Of the channels' errors, in their order. NaN for a channel with no bias. Version 0.1.0 gave none. */
  covarianceK2?: number[][];
  legs: LegSummary[];
  warnings: string[];
}

export function correlationOf(covarianceK2: number[][], a: number, b: number): number {
  return covarianceK2[a][b] / Math.sqrt(covarianceK2[a][a] * covarianceK2[b][b]);
}

export function versionOf({ appVersion, algorithm }: Pick<Run, 'appVersion' | 'algorithm'>): string {
  return algorithm ? `${appVersion} (${algorithm})` : appVersion;
}
