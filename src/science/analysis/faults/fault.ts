import type { TermId } from './terms';

export const FAULT_LABELS = {
  scan: 'Scan',
  orbit: 'Orbit',
  gain: 'Gain',
  drift: 'Drift',
  pointing: 'Pointing',
  geolocation: 'Geolocation',
  noise: 'Noise',
  outliers: 'Outliers',
} as const;
export type FaultKind = keyof typeof FAULT_LABELS;

/** No table can take these out of the pixels. */
export const UNCORRECTED_KINDS: FaultKind[] = ['geolocation', 'noise', 'outliers'];

export interface ChartSeries {
  name: string;
  /** `measured` and `marked` are points; `fitted` is a line. */
  role: 'measured' | 'marked' | 'fitted';
  /** Times are ISO 8601. */
  x: (number | string)[];
  y: number[];
  error?: number[];
}

export interface FaultChart {
  xTitle: string;
  yTitle: string;
  series: ChartSeries[];
}

export interface Fault {
  kind: FaultKind;
  /** Tells apart the faults of one kind. */
  term: TermId | FaultKind | 'curve';
  channel: string;
  /** Peak to peak over the match-ups. For noise it is the excess, 1σ; for outliers, how far they lie off. */
  sizeK: number;
  errorK: number;
  /** In plain words, with the `doubt` if there is one. */
  text: string;
  /** What these data cannot tell it from, and what would. */
  doubt?: string;
  chart: FaultChart;
  alongKm?: number;
  acrossKm?: number;
  rollDeg?: number;
  pitchDeg?: number;
  /** For outliers: the mean of ΔTb without them. */
  robustDeltaK?: number;
}

export interface Diagnosis {
  /** By kind, then in the order of the channels. */
  faults: Fault[];
  /** What could not be tested, and why. */
  untested: string[];
  crossings: number;
}
