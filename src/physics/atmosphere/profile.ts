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

/** The tops of GDAS layers 15 and 7, over which the dissertation fits temperature and humidity. */
const LAPSE_FIT_ABOVE_HPA = 400;
const HUMIDITY_FIT_ABOVE_HPA = 800;

/** Of a least-squares line through the levels below `topHpa`, and never fewer than the lowest two. */
function slopePerKm({ zKm, pHpa }: Profile, values: Column, topHpa: number): number {
  let [n, sumZ, sumZZ, sumY, sumZY] = [0, 0, 0, 0, 0];
  for (; n < zKm.length && (n < 2 || pHpa[n] >= topHpa); n++) {
    sumZ += zKm[n];
    sumZZ += zKm[n] * zKm[n];
    sumY += values[n];
    sumZY += zKm[n] * values[n];
  }
  return (n * sumZY - sumZ * sumY) / (n * sumZZ - sumZ * sumZ);
}

export interface ProfileSummary {
  airTempK: number;
  pressureHpa: number;
  vapourMm: number;
  lapseRateKPerKm: number;
  /** NaN if humidity does not fall with height. */
  vapourScaleHeightKm: number;
}

/** Hong 2008, eqs 4.5–4.9. */
export function summariseProfile(profile: Profile): ProfileSummary {
  const logSlope = slopePerKm(profile, Array.from(profile.rhoGm3, Math.log), HUMIDITY_FIT_ABOVE_HPA);
  return {
    airTempK: profile.tK[0],
    pressureHpa: profile.pHpa[0],
    vapourMm: vapourColumnMm(profile),
    lapseRateKPerKm: -slopePerKm(profile, profile.tK, LAPSE_FIT_ABOVE_HPA),
    vapourScaleHeightKm: logSlope < 0 ? -1 / logSlope : NaN,
  };
}
