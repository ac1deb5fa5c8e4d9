import { DAY_MS } from '../numerics/durations';
import { RADIANS_PER_DEGREE, wrapLongitude } from '../numerics/degrees';
import { unitVector, type Vector } from '../numerics/sphere';

const EQUATOR_KM = 6378.137;
const GM_KM3_S2 = 398_600.4418;
const J2 = 1.08263e-3;
const SUN_DEG_PER_DAY = 360 / 365.2422;
/** A node that drifts within this of the sun's rate is taken as held there, as operators hold it. */
const SUN_LOCK_DEG_PER_DAY = 0.05;
/** When a nominal orbit's node and phase hold. */
const EPOCH_MS = Date.UTC(2008, 3, 16);

export interface OrbitPoint {
  latDeg: number;
  lonDeg: number;
  altitudeKm: number;
}

export interface Orbit {
  /** The point below the spacecraft. */
  at(timeMs: number): OrbitPoint;
}

/** A circular orbit. Plain JSON. */
export interface CircularElements {
  /** The semi-major axis less the equator's radius. */
  altitudeKm: number;
  inclinationDeg: number;
  /** Local mean time of the ascending node, and the angle travelled from that node, on 2008-04-16 at 00:00 UTC. */
  nodeLocalHours: number;
  phaseDeg: number;
}

export interface CircularOrbit extends Orbit {
  /** From node to node. */
  periodMs: number;
  /** Counted from the southernmost point, where granules start; the fraction is the way round. */
  revolution(timeMs: number): number;
}

/** The secular effects of the Earth's flattening (J2) on a circular orbit. */
export function circularOrbit({
  altitudeKm,
  inclinationDeg,
  nodeLocalHours,
  phaseDeg,
}: CircularElements): CircularOrbit {
  const radiusKm = EQUATOR_KM + altitudeKm;
  const cosI = Math.cos(inclinationDeg * RADIANS_PER_DEGREE);
  const sinI = Math.sin(inclinationDeg * RADIANS_PER_DEGREE);
  const motionDegPerDay = (Math.sqrt(GM_KM3_S2 / radiusKm ** 3) * 86_400) / RADIANS_PER_DEGREE;
  const flattening = 1.5 * J2 * (EQUATOR_KM / radiusKm) ** 2;
  const turnDegPerDay = motionDegPerDay * (1 + flattening * (4 * cosI ** 2 - 1));
  const freeDrift = -flattening * motionDegPerDay * cosI;
  const locked = Math.abs(freeDrift - SUN_DEG_PER_DAY) < SUN_LOCK_DEG_PER_DAY;
  const nodeDriftDegPerDay = locked ? SUN_DEG_PER_DAY : freeDrift;
  const fromNodeDeg = (timeMs: number): number => phaseDeg + (turnDegPerDay * (timeMs - EPOCH_MS)) / DAY_MS;
  return {
    periodMs: (360 / turnDegPerDay) * DAY_MS,
    revolution: (timeMs) => (fromNodeDeg(timeMs) + 90) / 360,
    at(timeMs) {
      const days = (timeMs - EPOCH_MS) / DAY_MS;
      const nodeLonDeg = 15 * nodeLocalHours + (nodeDriftDegPerDay - SUN_DEG_PER_DAY - 360) * days;
      const angle = fromNodeDeg(timeMs) * RADIANS_PER_DEGREE;
      const eastDeg = Math.atan2(cosI * Math.sin(angle), Math.cos(angle)) / RADIANS_PER_DEGREE;
      const latDeg = Math.asin(sinI * Math.sin(angle)) / RADIANS_PER_DEGREE;
      return { latDeg, lonDeg: wrapLongitude(nodeLonDeg + eastDeg), altitudeKm };
    },
  };
}

export function nadirVector(orbit: Orbit, timeMs: number): Vector {
  const { latDeg, lonDeg } = orbit.at(timeMs);
  return unitVector(latDeg, lonDeg);
}
