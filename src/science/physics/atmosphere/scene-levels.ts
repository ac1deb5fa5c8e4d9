import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import type { Profile } from '../scenes';
import { adjustLevels } from './adjustments';
import { cloudBaseKm, cloudTopKm } from './climatology';
import { levelsIn, type Levels } from './levels';
import { cloudColumnMm, vapourColumnMm } from './profile';
import { fillFromState, MAX_STATE_LEVELS } from './state-levels';

/** Spreads a uniform cloud over the layers that it overlaps. No level is added, so no cloud means no change. */
function addCloudLayer(levels: Levels, cloudMm: number, baseKm: number, topKm: number): void {
  const { count, zKm, lwcBottomGm3, lwcTopGm3 } = levels;
  const depthKm = zKm[count - 1] - zKm[0];
  const lowered = Math.max(0, topKm - depthKm);
  const [low, high] = [zKm[0] + Math.max(0, baseKm - lowered), zKm[0] + topKm - lowered];
  for (let level = 1; level < count; level++) {
    const overlapKm = Math.min(high, zKm[level]) - Math.max(low, zKm[level - 1]);
    const share = overlapKm > 0 ? overlapKm / (zKm[level] - zKm[level - 1]) : 0;
    lwcBottomGm3[level] = lwcTopGm3[level] = (share * cloudMm) / (high - low);
  }
}

function fillFromProfile(levels: Levels, profile: Profile, block: SceneBlock, row: number): boolean {
  const { zKm, pHpa, tK, rhoGm3, lwcGm3 } = profile;
  const [vapourMm, cloudMm] = [block.vapourMm[row], block.cloudMm[row]];
  const vapourScale = Number.isNaN(vapourMm) ? 1 : vapourMm && vapourMm / vapourColumnMm(profile);
  const ownCloudMm = cloudColumnMm(profile);
  const cloudScale = ownCloudMm === 0 ? 0 : Number.isNaN(cloudMm) ? 1 : cloudMm / ownCloudMm;
  let sum = ownCloudMm;
  levels.count = zKm.length;
  for (let level = 0; level < zKm.length; level++) {
    levels.zKm[level] = zKm[level];
    levels.pHpa[level] = pHpa[level];
    levels.tK[level] = tK[level];
    levels.rhoGm3[level] = vapourScale * Math.max(0, rhoGm3[level]);
    const cloudy = lwcGm3 !== undefined && level > 0 && lwcGm3[level - 1] > 0 && lwcGm3[level] > 0;
    levels.lwcBottomGm3[level] = cloudy ? cloudScale * lwcGm3[level - 1] : 0;
    levels.lwcTopGm3[level] = cloudy ? cloudScale * lwcGm3[level] : 0;
    sum += zKm[level] + pHpa[level] + tK[level] + levels.rhoGm3[level];
  }
  if (ownCloudMm === 0 && cloudMm > 0)
    addCloudLayer(levels, cloudMm, cloudBaseKm(block, row), cloudTopKm(block, row));
  return zKm.length > 1 && Number.isFinite(sum);
}

export function levelsNeeded(block: SceneBlock, row: number): number {
  return block.profiles[row]?.zKm.length ?? MAX_STATE_LEVELS;
}

/** From the scene's profile if it has one, otherwise from its state. False if a needed input is missing. */
export function fillLevels(levels: Levels, block: SceneBlock, row: number, model: ResolvedModel): boolean {
  const profile = block.profiles[row];
  const isKnown = profile
    ? fillFromProfile(levels, profile, block, row)
    : fillFromState(levels, block, row, model);
  if (isKnown && block.adjusted) adjustLevels(levels, block.adjusted, row);
  return isKnown;
}

export function sceneLevels(block: SceneBlock, row: number, model: ResolvedModel): Levels | undefined {
  const levels = levelsIn(() => new Float64Array(levelsNeeded(block, row)));
  return fillLevels(levels, block, row, model) ? levels : undefined;
}

/** Each scene's vapour: as given, or else its profile's. */
export function vapourColumnsMm({ count, vapourMm, profiles }: SceneBlock): Float64Array {
  return vapourMm
    .slice(0, count)
    .map((mm, row) => (Number.isNaN(mm) && profiles[row] ? vapourColumnMm(profiles[row]) : mm));
}

export function cloudColumnsMm({ count, cloudMm, profiles }: SceneBlock): Float64Array {
  return cloudMm
    .slice(0, count)
    .map((mm, row) => (Number.isNaN(mm) && profiles[row] ? cloudColumnMm(profiles[row]) : mm));
}
