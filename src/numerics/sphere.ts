export const EARTH_RADIUS_KM = 6371;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export type Vector = [x: number, y: number, z: number];

export function unitVector(latDeg: number, lonDeg: number): Vector {
  const lat = latDeg * RADIANS_PER_DEGREE;
  const lon = lonDeg * RADIANS_PER_DEGREE;
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
}

export function toLatLon([x, y, z]: Vector): { latDeg: number; lonDeg: number } {
  return {
    latDeg: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    lonDeg: Math.atan2(y, x) / RADIANS_PER_DEGREE,
  };
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function normalised([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/** Into [-180, 180). */
export function wrapLongitude(lonDeg: number): number {
  // Loops over pixels call this, and nearly all are in range already.
  if (lonDeg >= -180 && lonDeg < 180) return lonDeg;
  return lonDeg - 360 * Math.floor((lonDeg + 180) / 360);
}

export function distanceKm(latA: number, lonA: number, latB: number, lonB: number): number {
  const [a, b] = [unitVector(latA, lonA), unitVector(latB, lonB)];
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2));
}

/** The direction of B as seen at A, clockwise from north. */
export function bearingDeg(latA: number, lonA: number, latB: number, lonB: number): number {
  const a = latA * RADIANS_PER_DEGREE;
  const b = latB * RADIANS_PER_DEGREE;
  const east = (lonB - lonA) * RADIANS_PER_DEGREE;
  const north = Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(east);
  return (Math.atan2(Math.sin(east) * Math.cos(b), north) / RADIANS_PER_DEGREE + 360) % 360;
}

export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS_PER_DEGREE;

/** The most that longitude can change within `km` of a latitude: 180 where that reaches a pole. */
export function longitudeReachDeg(latDeg: number, km: number): number {
  if (Math.abs(latDeg) + km / KM_PER_DEGREE >= 90) return 180;
  return (
    Math.asin(Math.sin(km / EARTH_RADIUS_KM) / Math.cos(latDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE
  );
}
