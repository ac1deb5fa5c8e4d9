import { isPosition, wrapLongitude } from '../../science/numerics/degrees';

// Fill values differ between products, and from what their attributes say, so values are tested by range.

/** Above the cosmic background, so that 0 K is missing, and above the hottest desert. */
export const TB_RANGE_K: [number, number] = [2.7, 350];
export const INCIDENCE_RANGE_DEG: [number, number] = [0, 89];

/** Makes NaN, in place, of whatever lies outside the range. */
export function keepWithin(values: Float32Array, [least, most]: [number, number]): Float32Array {
  for (let i = 0; i < values.length; i++) if (!(values[i] >= least && values[i] <= most)) values[i] = NaN;
  return values;
}

/** In place: both are NaN where either is missing, and longitude is brought into [-180, 180]. */
export function cleanPositions(
  latDeg: Float32Array,
  lonDeg: Float32Array,
): { latDeg: Float32Array; lonDeg: Float32Array } {
  for (let i = 0; i < latDeg.length; i++) {
    if (!isPosition(latDeg[i], lonDeg[i])) latDeg[i] = lonDeg[i] = NaN;
    else if (Math.abs(lonDeg[i]) > 180) lonDeg[i] = wrapLongitude(lonDeg[i]);
  }
  return { latDeg, lonDeg };
}
