import { blankOrWrapPositions, blankOutside } from './valid-values.generated';

// Fill values differ between products, and from what their attributes say, so values are tested by range.

/** Above the cosmic background, so that 0 K is missing, and above the hottest desert. */
export const TB_RANGE_K: [number, number] = [2.7, 350];
export const INCIDENCE_RANGE_DEG: [number, number] = [0, 89];

/** Makes NaN, in place, of whatever lies outside the range. */
export function keepWithin(values: Float32Array, [least, most]: [number, number]): Float32Array {
  blankOutside(values, least, most);
  return values;
}

/** In place: both are NaN where either is missing, and longitude is brought into [-180, 180]. */
export function cleanPositions(
  latDeg: Float32Array,
  lonDeg: Float32Array,
): { latDeg: Float32Array; lonDeg: Float32Array } {
  blankOrWrapPositions(latDeg, lonDeg);
  return { latDeg, lonDeg };
}
