/** What an explicit profile amounts to, in the terms of the atmosphere built from a state. */
import type { Column } from '../../numerics/columns';
import type { Profile } from '../scenes';
import { layerMean } from './levels';

export function vapourColumnMm({ zKm, rhoGm3 }: Profile): number {
  let columnMm = 0;
  for (let level = 1; level < zKm.length; level++) {
    const mean = layerMean(Math.max(0, rhoGm3[level - 1]), Math.max(0, rhoGm3[level]));
    columnMm += mean * (zKm[level] - zKm[level - 1]);
  }
  return columnMm;
}

/** A layer holds cloud only if both of its levels do. */
export function cloudColumnMm({ zKm, lwcGm3 }: Profile): number {
  let columnMm = 0;
  for (let level = 1; lwcGm3 && level < zKm.length; level++) {
    if (lwcGm3[level - 1] <= 0 || lwcGm3[level] <= 0) continue;
    columnMm += layerMean(lwcGm3[level - 1], lwcGm3[level]) * (zKm[level] - zKm[level - 1]);
  }
  return columnMm;
}

/** The top of GDAS layer 15, up to which the dissertation fits temperature. */
const LAPSE_FIT_ABOVE_HPA = 400;

/** Of a weighted least-squares line. */
function slopePerKm(zKm: Column, values: Column, weightAt: (level: number) => number): number {
  let [sum, sumZ, sumZZ, sumY, sumZY] = [0, 0, 0, 0, 0];
  for (let level = 0; level < zKm.length; level++) {
    const weight = weightAt(level);
    if (!(weight > 0)) continue;
    sum += weight;
    sumZ += weight * zKm[level];
    sumZZ += weight * zKm[level] * zKm[level];
    sumY += weight * values[level];
    sumZY += weight * zKm[level] * values[level];
  }
  return (sum * sumZY - sumZ * sumY) / (sum * sumZZ - sumZ * sumZ);
}

export interface ProfileSummary {
  airTempK: number;
  pressureHpa: number;
  vapourMm: number;
  lapseRateKPerKm: number;
  /** NaN if humidity does not fall with height. */
  vapourScaleHeightKm: number;
}

/**
 * Hong 2008, eqs 4.5–4.9. The dissertation fits humidity below 800 hPa only, where mixing often leaves no slope at
 * all. Here every level counts, by the vapour that it stands for.
 */
export function summariseProfile(profile: Profile): ProfileSummary {
  const { zKm, pHpa, tK, rhoGm3 } = profile;
  const depthKm = (level: number): number =>
    zKm[Math.min(level + 1, zKm.length - 1)] - zKm[Math.max(level - 1, 0)];
  const logSlope = slopePerKm(zKm, Array.from(rhoGm3, Math.log), (level) => rhoGm3[level] * depthKm(level));
  return {
    airTempK: tK[0],
    pressureHpa: pHpa[0],
    vapourMm: vapourColumnMm(profile),
    lapseRateKPerKm: -slopePerKm(zKm, tK, (level) => Number(level < 2 || pHpa[level] >= LAPSE_FIT_ABOVE_HPA)),
    vapourScaleHeightKm: logSlope < 0 ? -1 / logSlope : NaN,
  };
}
