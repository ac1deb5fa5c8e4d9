/**
 * The atmosphere that RadTb builds from a few numbers (Hong 2008, section 4.3.1.2): temperature falling steadily to
 * the tropopause, hydrostatic pressure, exponential humidity and one uniform cloud.
 */
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import { ZERO_CELSIUS_K } from '../temperature';
import { cloudBaseKm, cloudTopKm, tropopauseK } from './climatology';
import { AIR_DENSITY, HYDROSTATIC_K_PER_KM, STRATOSPHERE_KM } from './constants';
import { cloudFraction, saturatedVapourGm3, scaleHeightKm } from './humidity';
import type { Levels } from './levels';

/** The cloud's base and top are added to these. */
export const HEIGHTS_KM = [0, 0.75, 1.5, 2.25, 3, 4.5, 6, 7.5, 9, 12, 15, 21, 27, 39];
/** With cloud fraction, the cloud's faces are doubled, so that humidity can jump there. */
export const MAX_STATE_LEVELS = HEIGHTS_KM.length + 4;

/** One scene's temperatures and cloud, with every default worked out. It is reused from scene to scene. */
export class StateAir {
  airK = NaN;
  coldestK = NaN;
  baseKm = NaN;
  topKm = NaN;
  lwcGm3 = NaN;
  /** 0 in a model without it. */
  cloudFraction = NaN;

  /** False if the scene lacks something that the atmosphere needs. */
  read(block: SceneBlock, row: number, model: ResolvedModel): boolean {
    const cloudMm = block.cloudMm[row];
    if (Number.isNaN(block.sstC[row] + cloudMm + block.vapourMm[row])) return false;
    this.airK = Number.isNaN(block.airTempK[row]) ? block.sstC[row] + ZERO_CELSIUS_K : block.airTempK[row];
    this.coldestK = Math.min(this.airK, tropopauseK(block, row));
    this.baseKm = cloudBaseKm(block, row);
    this.topKm = cloudTopKm(block, row);
    this.lwcGm3 = cloudMm / (this.topKm - this.baseKm);
    this.cloudFraction = model.cloudFraction ? cloudFraction(cloudMm, model.cloudFractionPerMm) : 0;
    return true;
  }
}

export function fillFromState(levels: Levels, block: SceneBlock, row: number, model: ResolvedModel): boolean {
  const air = new StateAir();
  if (!air.read(block, row, model)) return false;
  const { baseKm, topKm } = air;
  const perKm = 1 / scaleHeightKm(block, row, model);
  const face = (zKm: number): number[] => (air.cloudFraction > 0 ? [zKm] : []);
  const between = (low: number, high: number): number[] =>
    HEIGHTS_KM.filter((zKm) => zKm >= low && zKm < high);
  const below = [...between(0, baseKm), ...face(baseKm)];
  const cloud = [baseKm, ...between(baseKm, topKm), topKm];
  const heightsKm = [...below, ...cloud, ...face(topKm), ...between(topKm, Infinity)];
  const { zKm, pHpa, tK, rhoGm3, lwcBottomGm3, lwcTopGm3 } = levels;
  levels.count = heightsKm.length;
  heightsKm.forEach((z, level) => {
    zKm[level] = z;
    tK[level] = Math.max(air.coldestK, air.airK - block.lapseRateKPerKm[row] * z);
    const fall = (2 * HYDROSTATIC_K_PER_KM * (z - zKm[level - 1])) / (tK[level] + tK[level - 1]);
    pHpa[level] = level === 0 ? block.pressureHpa[row] : pHpa[level - 1] * Math.exp(-fall);
    const least = z < STRATOSPHERE_KM ? 0 : (block.mixingRatio[row] * AIR_DENSITY * pHpa[level]) / tK[level];
    rhoGm3[level] = Math.max(least, block.vapourMm[row] * perKm * Math.exp(-z * perKm));
    const inCloud = level >= below.length && level < below.length + cloud.length;
    lwcBottomGm3[level] = lwcTopGm3[level] = inCloud && level > below.length ? air.lwcGm3 : 0;
    // Eq 4.11. As in the dissertation, the column is not scaled back to the vapour that was given.
    if (inCloud) rhoGm3[level] += air.cloudFraction * (saturatedVapourGm3(tK[level]) - rhoGm3[level]);
  });
  return true;
}
