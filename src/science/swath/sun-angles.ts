import { DAY_MS } from '../numerics/durations';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { cross, dot, normalised, unitVector, type Vector } from '../numerics/sphere';

const J2000_MS = Date.UTC(2000, 0, 1, 12);

/** Points from the Earth's centre, in equatorial axes fixed to the stars. */
export function inertialPosition(timeMs: number, latDeg: number, lonDeg: number): Vector {
  const siderealDeg = 280.46061837 + (360.98564736629 * (timeMs - J2000_MS)) / DAY_MS;
  return unitVector(latDeg, lonDeg + siderealDeg);
}

/** The Astronomical Almanac's low-precision formulae, good to 0.01°. */
export function sunDirection(timeMs: number): Vector {
  const days = (timeMs - J2000_MS) / DAY_MS;
  const anomaly = (357.528 + 0.9856003 * days) * RADIANS_PER_DEGREE;
  const longitudeDeg = 280.46 + 0.9856474 * days + 1.915 * Math.sin(anomaly) + 0.02 * Math.sin(2 * anomaly);
  const tilt = (23.439 - 4e-7 * days) * RADIANS_PER_DEGREE;
  const [x, y] = unitVector(0, longitudeDeg);
  return [x, y * Math.cos(tilt), y * Math.sin(tilt)];
}

/** From two inertial positions a little apart in time: the phase of the first from local midnight, and beta. */
export function sunAngles(
  timeMs: number,
  position: Vector,
  later: Vector,
): { orbitPhaseDeg: number; betaDeg: number } {
  const sun = sunDirection(timeMs);
  const pole = normalised(cross(position, later));
  const dusk = normalised(cross(pole, sun));
  const midnight = cross(pole, dusk);
  const phase = Math.atan2(-dot(position, dusk), dot(position, midnight)) / RADIANS_PER_DEGREE;
  return { orbitPhaseDeg: (phase + 360) % 360, betaDeg: Math.asin(dot(pole, sun)) / RADIANS_PER_DEGREE };
}
