/** What is worked out for each pair before its box is summed. */
import { KM_PER_DEGREE, RADIANS_PER_DEGREE, wrapLongitude } from '../numerics/degrees';

/** 180° is in the cell that starts at -180°. */
export function wrappedLongitudes(lonDeg: Float32Array): Float32Array {
  const wrapped = new Float32Array(lonDeg.length);
  for (let row = 0; row < lonDeg.length; row++) wrapped[row] = wrapLongitude(lonDeg[row]);
  return wrapped;
}

/** The rectangle that holds each partner, which lies within `distanceKm` in a direction that is not kept. */
export function partnerBounds(
  latDeg: Float32Array,
  lonDeg: Float32Array,
  distanceKm: Float32Array,
): Record<'south' | 'north' | 'west' | 'east', Float32Array> {
  const column = (): Float32Array => new Float32Array(latDeg.length);
  const bounds = { south: column(), north: column(), west: column(), east: column() };
  for (let row = 0; row < latDeg.length; row++) {
    const northward = distanceKm[row] / KM_PER_DEGREE;
    const eastward = Math.min(180, northward / Math.cos(latDeg[row] * RADIANS_PER_DEGREE));
    bounds.south[row] = latDeg[row] - northward;
    bounds.north[row] = latDeg[row] + northward;
    bounds.west[row] = lonDeg[row] - eastward;
    bounds.east[row] = lonDeg[row] + eastward;
  }
  return bounds;
}
