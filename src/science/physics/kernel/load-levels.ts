/** Puts a block's atmospheres into the kernel's memory. */
import { statedScaleHeightKm } from '../atmosphere/humidity';
import { LEVEL_COLUMNS, levelsIn } from '../atmosphere/levels';
import { fillLevels, levelsNeeded } from '../atmosphere/scene-levels';
import { HEIGHTS_KM, StateAir } from '../atmosphere/state-levels';
import type { ResolvedModel } from '../model';
import type { SceneBlock } from '../scene-block';
import type { Kernel } from './kernel';
import * as layout from './layout';

const LEVEL_FLOATS = layout.LEVEL_BYTES / 4;
const levels = levelsIn(() => new Float32Array(layout.MAX_LEVELS));

/** Fills the columns from which the kernel builds levels. Returns 1 for each scene with a state or a profile. */
export function loadStates({ columns, put }: Kernel, block: SceneBlock, model: ResolvedModel): Uint8Array {
  put(layout.SST_C, block.sstC);
  put(layout.VAPOUR_MM, block.vapourMm);
  put(layout.LAPSE_RATE, block.lapseRateKPerKm);
  put(layout.PRESSURE_HPA, block.pressureHpa);
  put(layout.DRY_AIR_FACTOR, block.dryAirFactor);
  put(layout.CONTINUUM_FACTOR, block.continuumFactor);
  put(layout.MIXING_RATIO, block.mixingRatio);
  const [airK, coldestK, heightKm] = [layout.AIR_K, layout.COLDEST_K, layout.SCALE_HEIGHT_KM].map(
    (at) => columns[at],
  );
  const [baseKm, topKm, lwcGm3, cloudFraction] = columns.slice(layout.BASE_KM, layout.CLOUD_FRACTION + 1);
  const air = new StateAir();
  const isKnown = new Uint8Array(block.count).fill(1);
  for (let row = 0; row < block.count; row++) {
    if (block.profiles[row]) continue;
    if (!air.read(block, row, model)) isKnown[row] = 0;
    airK[row] = isKnown[row] ? air.airK : NaN;
    coldestK[row] = air.coldestK;
    heightKm[row] = statedScaleHeightKm(block, row, model);
    baseKm[row] = air.baseKm;
    topKm[row] = air.topKm;
    lwcGm3[row] = air.lwcGm3;
    cloudFraction[row] = air.cloudFraction;
  }
  // Spare lanes must not have cells fitted for what an earlier block left in them.
  airK.fill(NaN, block.count, block.count + layout.LANES);
  return isKnown;
}

/** Returns the number of levels written. A profile that does not fit, or lacks a value, leaves one level of NaN. */
function loadProfile({ floats }: Kernel, block: SceneBlock, row: number, model: ResolvedModel): number {
  const isLoaded = levelsNeeded(block, row) <= layout.MAX_LEVELS && fillLevels(levels, block, row, model);
  const count = isLoaded ? levels.count : 1;
  LEVEL_COLUMNS.forEach((name, column) => {
    const values = levels[name];
    let at = layout.LEVELS_AT / 4 + layout.LANES * column + (row % layout.LANES);
    for (let level = 0; level < count; level++, at += LEVEL_FLOATS)
      floats[at] = isLoaded ? values[level] : NaN;
  });
  return count;
}

/** A layer of no depth changes nothing, so a shorter atmosphere repeats its top. */
function repeatTop({ floats }: Kernel, lane: number, count: number, wanted: number): void {
  for (let level = count; level < wanted; level++) {
    const first = layout.LEVELS_AT / 4 + level * LEVEL_FLOATS + lane;
    for (let at = first; at < first + layout.LANES * LEVEL_COLUMNS.length; at += layout.LANES)
      floats[at] = floats[at - LEVEL_FLOATS];
  }
}

/** The four scenes from `first` on, after `loadStates`. Returns the number of levels. */
export function loadLevels(kernel: Kernel, block: SceneBlock, first: number, model: ResolvedModel): number {
  const built = kernel.buildLevels(first, HEIGHTS_KM.length, Number(model.cloudFraction));
  if (block.profiles.length === 0 && !block.adjusted) return built;
  const isLoaded = (row: number): boolean =>
    row < block.count && Boolean(block.profiles[row] ?? block.adjusted);
  const counts = Array.from({ length: layout.LANES }, (_, lane) =>
    isLoaded(first + lane) ? loadProfile(kernel, block, first + lane, model) : built,
  );
  const most = Math.max(...counts);
  counts.forEach((count, lane) => repeatTop(kernel, lane, count, most));
  return most;
}
