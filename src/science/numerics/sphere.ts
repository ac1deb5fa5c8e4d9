import { EARTH_RADIUS_KM, KM_PER_DEGREE, RADIANS_PER_DEGREE } from './degrees';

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

export function distanceKm(latA: number, lonA: number, latB: number, lonB: number): number {
  const [a, b] = [unitVector(latA, lonA), unitVector(latB, lonB)];
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2));
}

/** The most that longitude can change within `km` of a latitude: 180 where that reaches a pole. */
export function longitudeReachDeg(latDeg: number, km: number): number {
  if (Math.abs(latDeg) + km / KM_PER_DEGREE >= 90) return 180;
  return (
    Math.asin(Math.sin(km / EARTH_RADIUS_KM) / Math.cos(latDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE
  );
}
