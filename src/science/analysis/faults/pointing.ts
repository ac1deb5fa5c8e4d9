/** Roll and pitch, which tilt every channel's view alike, and so move each Tb by its own change with the angle. */

import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../numerics/degrees';
import { coneRadians } from '../../orbits/scan';
import { STANDS_OUT } from './box-fit';
import { addProducts, solveColumns, sumOfGrams, zeroGram } from './normal-equations';

export const TILTS = ['roll', 'pitch'] as const;
export type Tilt = (typeof TILTS)[number];

export interface Scanner {
  altitudeKm: number;
  /** The part of the turn that views the Earth. Absent for a scan across the track. */
  arcDeg?: number;
}

/** How far a degree of tilt raises the true incidence angle, `across` the scan from −0.5 to 0.5. */
export function angleErrorDeg(
  { altitudeKm, arcDeg }: Scanner,
  tilt: Tilt,
  eiaDeg: number,
  across: number,
): number {
  const azimuth = (arcDeg === undefined ? 90 * Math.sign(across) : arcDeg * across) * RADIANS_PER_DEGREE;
  const stretch =
    ((1 + altitudeKm / EARTH_RADIUS_KM) * Math.cos(coneRadians(altitudeKm, eiaDeg))) /
    Math.cos(eiaDeg * RADIANS_PER_DEGREE);
  return stretch * (tilt === 'roll' ? Math.sin(azimuth) : Math.cos(azimuth));
}

/** What one channel alone says of a tilt. */
export interface TiltReading {
  deg: number;
  errorDeg: number;
  /** The tilt that it would read from a kelvin of a fault of the same shape, but of one size in all channels. */
  degPerCommonK: number;
}

export interface TiltEstimate {
  deg: number;
  errorDeg: number;
}

/** A tilt is tested against more than the noise, since a few channels must vouch for its signature. */
const TILT_STANDS_OUT = STANDS_OUT + 1;

/** Undefined unless the channels agree on it, whichever one is left out, better than on a fault common to them. */
export function sharedTilt(readings: TiltReading[]): TiltEstimate | undefined {
  const grams = readings.map(({ deg, errorDeg, degPerCommonK }) => {
    const gram = zeroGram(3);
    addProducts(gram, [1, degPerCommonK, deg], errorDeg ** -2);
    return gram;
  });
  if (grams.length < 3) return undefined;
  const estimate = (parts: typeof grams, columns: number[]): TiltEstimate => {
    const { values, covariance, misfit } = solveColumns(sumOfGrams(parts), columns);
    const disagreement = Math.max(1, misfit / Math.max(1, parts.length - columns.length));
    return { deg: values[0], errorDeg: Math.sqrt(covariance[0][0] * disagreement) };
  };
  const sigmas = ({ deg, errorDeg }: TiltEstimate): number => Math.abs(deg) / errorDeg;
  const [beside, alone] = [estimate(grams, [0, 1]), estimate(grams, [0])];
  const isShared = grams.every(
    (one) =>
      sigmas(
        estimate(
          grams.filter((other) => other !== one),
          [0, 1],
        ),
      ) >
      STANDS_OUT - 1,
  );
  if (!isShared || !(sigmas(beside) > TILT_STANDS_OUT)) return undefined;
  return Math.abs(beside.deg - alone.deg) < beside.errorDeg ? alone : beside;
}
