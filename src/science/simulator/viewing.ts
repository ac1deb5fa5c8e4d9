import { DAY_MS } from '../numerics/durations';
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../numerics/degrees';
import { inertialPosition, sunAngles } from '../swath/sun-angles';
import { type CircularOrbit } from '../orbits/orbit';
import type { Viewing } from './radiometer';
import { acrossScan, coneRadians, crossTrackEiaDeg } from '../orbits/scan';
import type { SimulatedSensor } from './sensor';

const YEAR_MS = 365.25 * DAY_MS;
/** The poles lie this much nearer to the Earth's centre than the equator. */
const FLATTENING_KM = 21.4;

/** What is the same for every pixel of a scan. */
export function scanViewing(
  orbit: CircularOrbit,
  timeMs: number,
  startMs: number,
): Omit<Viewing, 'acrossScan'> {
  const [now, later] = [timeMs, timeMs + 1000].map((ms) => {
    const { latDeg, lonDeg } = orbit.at(ms);
    return inertialPosition(ms, latDeg, lonDeg);
  });
  const turn = orbit.revolution(timeMs);
  const share = turn - Math.floor(turn);
  return {
    years: (timeMs - startMs) / YEAR_MS,
    ascending: Number(share < 0.5),
    orbitPhaseDeg: sunAngles(timeMs, now, later).orbitPhaseDeg,
    fromNodeDeg: 360 * share - 90,
  };
}

/** A fixed cone meets the flattened Earth more steeply near the equator. The nominal angle holds at 30°. */
export function incidenceDeg(nominalDeg: number, altitudeKm: number, latDeg: number): number {
  const higherKm = FLATTENING_KM * (Math.sin(latDeg * RADIANS_PER_DEGREE) ** 2 - 0.25);
  const stretch = 1 + higherKm / (EARTH_RADIUS_KM + altitudeKm);
  return Math.asin(stretch * Math.sin(nominalDeg * RADIANS_PER_DEGREE)) / RADIANS_PER_DEGREE;
}

/** On a round Earth. `eiaDeg` is the channel's own, which a cross-track scan reaches only at its ends. */
export function nominalDegAt({ scan, orbit }: SimulatedSensor, eiaDeg: number, scanPosition: number): number {
  return scan.crossTrack
    ? crossTrackEiaDeg(orbit.altitudeKm, eiaDeg, acrossScan(scan, scanPosition))
    : eiaDeg;
}

/** The true incidence angle less the reported one, to first order in the attitude errors. */
export function pointingErrorDeg(
  { faults, scan, orbit }: SimulatedSensor,
  eiaDeg: number,
  scanPosition: number,
): number {
  const across = acrossScan(scan, scanPosition);
  const azimuth = (scan.crossTrack ? 90 * Math.sign(across || 1) : scan.arcDeg * across) * RADIANS_PER_DEGREE;
  const coneErrorDeg = faults.pitchDeg * Math.cos(azimuth) + faults.rollDeg * Math.sin(azimuth);
  const stretch = 1 + orbit.altitudeKm / EARTH_RADIUS_KM;
  return (
    (coneErrorDeg * stretch * Math.cos(coneRadians(orbit.altitudeKm, eiaDeg))) /
    Math.cos(eiaDeg * RADIANS_PER_DEGREE)
  );
}
