/** The forms that the isotropic and directional parts of Meissner and Wentz (2012) share. */
import { MW2012_NODES_GHZ } from './mw2012-coefficients';
import { HIGHEST_EIA_DEG, REFERENCE_EIA_DEG, REFERENCE_SST_C, TANGENT_ABOVE_MS } from './mw2012-constants';
import { lowerNode } from './nodes';

/** The two nodes around a frequency, and their weights: extrapolated below the first, held above the last. */
export function nodeWeights(ghz: number): { node: number; weight: number }[] {
  const node = lowerNode(MW2012_NODES_GHZ, ghz);
  const [low, high] = MW2012_NODES_GHZ.slice(node);
  const fraction = Math.min(1, (ghz - low) / (high - low));
  return [
    { node, weight: 1 - fraction },
    { node: node + 1, weight: fraction },
  ];
}

export function windPolynomial(c: number[], windMs: number): number {
  const w = windMs > TANGENT_ABOVE_MS ? TANGENT_ABOVE_MS : windMs;
  const value = w * (c[0] + w * (c[1] + w * (c[2] + w * (c[3] + w * c[4]))));
  if (w === windMs) return value;
  return value + (windMs - w) * (c[0] + w * (2 * c[1] + w * (3 * c[2] + w * (4 * c[3] + w * 5 * c[4]))));
}

export function sstFactor(q: number[], sstC: number): number {
  const d = sstC - REFERENCE_SST_C;
  return 1 + d * (q[0] + d * (q[1] + d * q[2]));
}

export function angleRatio(eiaDeg: number): number {
  return (eiaDeg > HIGHEST_EIA_DEG ? HIGHEST_EIA_DEG : eiaDeg) * (1 / REFERENCE_EIA_DEG);
}

/** A power law from nadir to the reference angle, and its tangent beyond. `power` is `ratio` to the `exponent`. */
export function atAngle(
  nadir: number,
  reference: number,
  ratio: number,
  power: number,
  exponent: number,
): number {
  return nadir + (reference - nadir) * (ratio <= 1 ? power : 1 + exponent * (ratio - 1));
}
