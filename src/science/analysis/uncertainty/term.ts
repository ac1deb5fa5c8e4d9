import type { Estimation, Leg, LegInput } from '../../calibration/leg';
import type { Axis } from '../axes';

/** All that `estimateChain` needs. */
export interface Trial {
  inputs: LegInput[];
  estimation: Estimation;
}

/** A trial and what came of it. */
export interface Outcome extends Trial {
  legs: Leg[];
}

/** One line of the budget. */
export interface Term {
  id: string;
  label: string;
  /** 1σ for a channel of the last leg: of its mean bias, or of its bias at one scene temperature. */
  sigmaK(channel: number, sceneTbK?: number): number;
  /** Of this error in the mean biases of two channels. */
  covarianceK2?(a: number, b: number): number;
  /** 1σ of the false slope that this error draws along an axis, in K per unit of that axis. */
  slopeSigma?(channel: number, axis: Axis): number;
}

/** Turns errors in the biases of a chain's first leg into the error that they leave in a channel of its second. */
export type Transfer = (firstLegErrorsK: number[], channel: number) => number;

/** Independent errors, each given by how far it moves every channel. */
export function covarianceOf(shiftsK: number[][], a: number, b: number): number {
  return shiftsK.reduce((sum, shifts) => sum + (shifts[a] * shifts[b] || 0), 0);
}

export function lastLeg({ legs }: { legs: Leg[] }): Leg {
  return legs[legs.length - 1];
}

/** Missing values are left out; 0 if there are none. */
export function rootMeanSquare(values: number[]): number {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? Math.hypot(...known) / Math.sqrt(known.length) : 0;
}

/** Missing values are left out. */
export function inQuadrature(values: number[]): number {
  return Math.hypot(...values.filter(Number.isFinite));
}
