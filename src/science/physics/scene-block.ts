import { filled, type Column } from '../numerics/columns';
import { ADJUSTMENTS, HUMIDITY_MODES, type AdjustedRows, type Adjustment } from './atmosphere/adjustments';
import type { Profile, SceneColumn, Scenes } from './scenes';
import { BLOCK_SCENES, scratchColumn } from './scratch';

/** What stands in for an absent or NaN value. Where that is NaN, the atmosphere works it out from the rest. */
export const SCENE_DEFAULTS: Record<SceneColumn, number> = {
  sstC: NaN,
  windMs: NaN,
  vapourMm: NaN,
  cloudMm: NaN,
  salinity: 35,
  permittivityFactor: 1,
  dryAirFactor: 1,
  continuumFactor: 1,
  latDeg: NaN,
  month: NaN,
  windDirectionDeg: NaN,
  windSteadiness: 1,
  airTempK: NaN,
  pressureHpa: 1013.25,
  lapseRateKPerKm: 6.5,
  vapourScaleHeightKm: NaN,
  surfaceHumidityGm3: NaN,
  mixingRatio: 2e-6,
  cloudBaseKm: 0.3,
  cloudTopKm: NaN,
  tropopauseK: NaN,
  rainMmh: 0,
  ...(Object.fromEntries(ADJUSTMENTS.map((name) => [name, 0])) as Record<Adjustment, number>),
};

/** Retrievals scatter about zero, but the physics has no meaning below it. */
export const NEVER_NEGATIVE: SceneColumn[] = ['windMs', 'vapourMm', 'cloudMm', 'salinity'];

export interface SceneBlock extends Record<SceneColumn, Float64Array> {
  count: number;
  profiles: (Profile | undefined)[];
  /** Absent if the scenes have no adjustment. */
  adjusted?: AdjustedRows;
}

export function blockColumn(values: number | Column, first: number, count: number): Float64Array {
  if (typeof values === 'number') return scratchColumn(count, values);
  const column = scratchColumn(count, NaN);
  if (values instanceof Float64Array || values instanceof Float32Array)
    column.set(values.subarray(first, first + count));
  else for (let row = 0; row < count; row++) column[row] = values[first + row] ?? NaN;
  return column;
}

const constantColumns = new Map<number, Float64Array>();

/** Shared between blocks, so never written to. */
function constantColumn(value: number): Float64Array {
  if (!constantColumns.has(value)) constantColumns.set(value, filled(BLOCK_SCENES, value));
  return constantColumns.get(value) as Float64Array;
}

/** The scenes from `first` on, with defaults filled in. A column may be longer than `count`. */
export function sceneBlock(scenes: Scenes, first = 0): SceneBlock {
  const count = Math.min(BLOCK_SCENES, scenes.sstC.length - first);
  const columns = (Object.keys(SCENE_DEFAULTS) as SceneColumn[]).map((name) => {
    const [given, standard] = [scenes[name], SCENE_DEFAULTS[name]];
    if (!given) return [name, constantColumn(standard)];
    const column = blockColumn(given, first, count);
    const lowest = NEVER_NEGATIVE.includes(name) ? 0 : -Infinity;
    for (let row = 0; row < count; row++) {
      if (!Number.isFinite(column[row])) column[row] = standard;
      else if (column[row] < lowest) column[row] = lowest;
    }
    return [name, column];
  });
  const profiles = scenes.profiles?.slice(first, first + count) ?? [];
  const block: SceneBlock = { ...Object.fromEntries(columns), count, profiles };
  if (ADJUSTMENTS.some((name) => scenes[name]))
    block.adjusted = { warmingK: block.warmingK, moistening: HUMIDITY_MODES.map((name) => block[name]) };
  return block;
}
