/** Small changes to a scene's air, by which a fit moves it from its first guess. */

import { heldFraction, lowerNode } from '../sea/nodes';
import { STRATOSPHERE_KM } from './constants';
import type { Levels } from './levels';

/** Each is the logarithm of a factor on humidity, which holds fully at its height and fades out at its neighbours'. */
export const HUMIDITY_MODES = [
  'moistening0Km',
  'moistening1_5Km',
  'moistening3_5Km',
  'moistening6Km',
  'moistening9Km',
  'moistening12Km',
] as const;
const MODE_HEIGHTS_KM = [0, 1.5, 3.5, 6, 9, 12, STRATOSPHERE_KM];

/** `warmingK` is added to the temperature at every level. */
export const ADJUSTMENTS = ['warmingK', ...HUMIDITY_MODES] as const;
export type Adjustment = (typeof ADJUSTMENTS)[number];

export interface AdjustedRows {
  warmingK: Float64Array;
  /** [mode][scene] */
  moistening: Float64Array[];
}

function columnMm({ count, zKm, rhoGm3 }: Levels): number {
  let sum = 0;
  for (let level = 1; level < count; level++)
    sum += (rhoGm3[level - 1] + rhoGm3[level]) * (zKm[level] - zKm[level - 1]);
  return sum / 2;
}

/** Vapour is moved in height only: the column stays what `vapourMm` says. */
export function adjustLevels(levels: Levels, { warmingK, moistening }: AdjustedRows, row: number): void {
  const { count, zKm, tK, rhoGm3 } = levels;
  const beforeMm = columnMm(levels);
  for (let level = 0; level < count; level++) {
    const heightKm = zKm[level] - zKm[0];
    const mode = lowerNode(MODE_HEIGHTS_KM, heightKm);
    const up = heldFraction(MODE_HEIGHTS_KM, mode, heightKm);
    const above = mode + 1 < moistening.length ? moistening[mode + 1][row] : 0;
    if (heightKm < STRATOSPHERE_KM) rhoGm3[level] *= Math.exp((1 - up) * moistening[mode][row] + up * above);
    tK[level] += warmingK[row];
  }
  const scale = beforeMm / columnMm(levels) || 1;
  for (let level = 0; level < count; level++) rhoGm3[level] *= scale;
}
