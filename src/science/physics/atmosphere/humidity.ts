import type { ResolvedModel } from '../model';
import { sceneBlock, type SceneBlock } from '../scene-block';
import type { Scenes } from '../scenes';
import { BLOCK_SCENES } from '../scratch';
import { ZERO_CELSIUS_K } from '../temperature';
import {
  HIGHEST_SCALE_HEIGHT_KM,
  MAGNUS_HPA,
  MAGNUS_OFFSET_C,
  MAGNUS_RATE,
  MARINE_RELATIVE_HUMIDITY,
  VAPOUR_DENSITY,
} from './constants';

/** The share of the footprint that is cloudy, and so saturated (Hong 2008, eq 4.10). */
export function cloudFraction(cloudMm: number, ratePerMm: number): number {
  return cloudMm > 0.1 ? 1 : Math.max(0.05, 1 - Math.exp(-ratePerMm * cloudMm));
}

/** Over water, by Magnus's formula. The dissertation's quartic (eq 4.6) turns upward below −12 °C. */
export function saturatedVapourGm3(tK: number): number {
  const t = tK - ZERO_CELSIUS_K;
  return (VAPOUR_DENSITY * MAGNUS_HPA * Math.exp((MAGNUS_RATE * t) / (t + MAGNUS_OFFSET_C))) / tK;
}

/** The usual column follows the saturation at the surface. */
export const usualVapourMm = (surfaceC: number): number =>
  1.7 * saturatedVapourGm3(surfaceC + ZERO_CELSIUS_K);

const FIXED_SCALE_HEIGHT_KM = 2;

const eighthPower = (x: number): number => x * x * (x * x) * (x * x * (x * x));

/**
 * Air over the sea is about 80 % humid, so more vapour must lie deeper, not denser (eq 4.9). The height is kept
 * within 1 and 3.5 km, by a rounded limit, since tables are interpolated across it.
 */
function marineScaleHeightKm(vapourMm: number, sstC: number): number {
  const freeKm = vapourMm / (MARINE_RELATIVE_HUMIDITY * saturatedVapourGm3(sstC + ZERO_CELSIUS_K));
  const power = (1 + eighthPower(freeKm)) / (1 + eighthPower(freeKm / HIGHEST_SCALE_HEIGHT_KM));
  return Math.sqrt(Math.sqrt(Math.sqrt(power)));
}

/** As given; else from the surface humidity; else fixed, or NaN if the model has the marine rule. */
export function statedScaleHeightKm(block: SceneBlock, row: number, model: ResolvedModel): number {
  if (block.vapourScaleHeightKm[row] > 0) return block.vapourScaleHeightKm[row];
  const vapourMm = block.vapourMm[row];
  if (block.surfaceHumidityGm3[row] > 0 && vapourMm > 0) return vapourMm / block.surfaceHumidityGm3[row];
  return model.humidity === 'marine' ? NaN : FIXED_SCALE_HEIGHT_KM;
}

export function scaleHeightKm(block: SceneBlock, row: number, model: ResolvedModel): number {
  return statedScaleHeightKm(block, row, model) || marineScaleHeightKm(block.vapourMm[row], block.sstC[row]);
}

/** The scale height that each scene has, or would have without a profile. */
export function scaleHeightsKm(scenes: Scenes, model: ResolvedModel): Float64Array {
  const heightsKm = new Float64Array(scenes.sstC.length);
  for (let first = 0; first < heightsKm.length; first += BLOCK_SCENES) {
    const block = sceneBlock(scenes, first);
    for (let row = 0; row < block.count; row++) heightsKm[first + row] = scaleHeightKm(block, row, model);
  }
  return heightsKm;
}
