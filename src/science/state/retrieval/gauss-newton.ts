/**
 * Optimal estimation for one scene (Rodgers 2000, eq 5.9). With the first guess xa, its errors Sa, the observed Tb y,
 * its errors Se, and the model F with the derivatives K, the next state is
 *
 *     x′ = xa + G (y − F(x) + K (x − xa)),    G = (Kᵀ Se⁻¹ K + Sa⁻¹)⁻¹ Kᵀ Se⁻¹.
 *
 * Sa and Se are diagonal, and are given by their square roots.
 */

import { solveRidge } from '../../numerics/ridge';

export interface Linearised {
  /** [variable][channel] */
  K: number[][];
  /** 0 holds a variable. */
  rootSa: number[];
  /** Infinity leaves a channel out. */
  rootSe: number[];
}

/** G d. In units of the errors, J = Se^−½ K Sa^½ and G is a ridge regression on J. */
export function applyGain({ K, rootSa, rootSe }: Linearised, d: number[]): number[] {
  const weighted = (value: number, channel: number): number =>
    rootSe[channel] < Infinity ? value / rootSe[channel] : 0;
  const J = K.map((slopes, i) => slopes.map((slope, channel) => weighted(slope * rootSa[i], channel)));
  return solveRidge(J, d.map(weighted)).map((u, i) => u * rootSa[i]);
}

/** A variable that would leave its bounds is held at the bound, and the rest are solved again. */
export function nextState(
  scene: Linearised,
  x: number[],
  xa: number[],
  residualK: number[],
  bounds: { low: number; high: number }[],
): number[] {
  const { K, rootSa } = scene;
  const d = residualK.map((residual, channel) =>
    K.reduce((sum, slopes, i) => sum + slopes[channel] * (x[i] - xa[i]), residual),
  );
  const next = applyGain(scene, d).map((move, i) => xa[i] + move);
  const excess = next.map(
    (value, i) => rootSa[i] && Math.max(bounds[i].low - value, value - bounds[i].high) / rootSa[i],
  );
  const worst = excess.indexOf(Math.max(...excess));
  if (!(excess[worst] > 0)) return next;
  const bound = next[worst] < bounds[worst].low ? bounds[worst].low : bounds[worst].high;
  return nextState({ ...scene, rootSa: rootSa.with(worst, 0) }, x, xa.with(worst, bound), residualK, bounds);
}
