// Both compilers read this file, so it holds nothing but plain arithmetic.

export const EARTH_RADIUS_KM = 6371.0;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

/** Into [-180, 180). */
export function wrapLongitude(lonDeg: number): number {
  // Loops over pixels call this, and nearly all are in range already.
  if (lonDeg >= -180 && lonDeg < 180) return lonDeg;
  return lonDeg - 360 * Math.floor((lonDeg + 180) / 360);
}

export function isPosition(latDeg: number, lonDeg: number): boolean {
  return Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
}
