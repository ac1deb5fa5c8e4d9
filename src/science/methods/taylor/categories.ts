import type { Column } from '../../numerics/columns';
import { cloudColumnMm, vapourColumnMm } from '../../physics/atmosphere/profile';
import type { Profile, Scenes } from '../../physics/scenes';
import type { State } from '../random-scenes';
import type { TaylorVariant } from './historical-fits';

export interface CategoryAxis {
  variable: keyof State;
  first: number;
  step: number;
  levels: number;
}

/** Categories are numbered with the last axis running fastest. */
export type CategoryGrid = CategoryAxis[];

export type StateColumns = Record<keyof State, Column>;

function gridFrom(firstSstC: number): CategoryGrid {
  return [
    { variable: 'windMs', first: 0, step: 5, levels: 6 },
    { variable: 'vapourMm', first: 0, step: 2, levels: 36 },
    { variable: 'sstC', first: firstSstC, step: 4, levels: 10 },
    { variable: 'cloudMm', first: 0, step: 0.1, levels: 6 },
  ];
}

/** Table 5.1 of Hong (2008) as printed: SST from 0 to 36 °C. */
export const PRINTED_GRID = gridFrom(0);
/** The same with SST from −2 to 34 °C, the range of liquid sea water and of the sea model. */
export const DEFAULT_GRID = gridFrom(-2);
export const CATEGORY_COUNT = PRINTED_GRID.reduce((count, { levels }) => count * levels, 1);

export function gridOf(variant: TaylorVariant): CategoryGrid {
  return variant === 'taylor' ? DEFAULT_GRID : PRINTED_GRID;
}

export function levelValue({ first, step }: CategoryAxis, level: number): number {
  return Number((first + level * step).toFixed(6));
}

export function levelValues(axis: CategoryAxis): number[] {
  return Array.from({ length: axis.levels }, (_, level) => levelValue(axis, level));
}

function allCategories(): Uint32Array {
  return new Uint32Array(CATEGORY_COUNT).map((_, category) => category);
}

export function categoryCentres(grid: CategoryGrid, categories: Column = allCategories()): State {
  const state: Partial<State> = {};
  let stride = CATEGORY_COUNT;
  for (const axis of grid) {
    stride /= axis.levels;
    const values = levelValues(axis);
    const column = (state[axis.variable] = new Float64Array(categories.length));
    for (let row = 0; row < column.length; row++)
      column[row] = values[Math.floor(categories[row] / stride) % axis.levels];
  }
  return state as State;
}

/** The four variables that decide a category. Where a column gives none, the scene's profile does. */
export function stateOf({ sstC, windMs, vapourMm, cloudMm, profiles }: Scenes): StateColumns {
  const complete = (given: Column | undefined, columnMm: (profile: Profile) => number): Column =>
    given && !profiles
      ? given
      : Float64Array.from({ length: sstC.length }, (_, row) => {
          const [value, profile] = [given?.[row] ?? NaN, profiles?.[row]];
          return Number.isNaN(value) && profile ? columnMm(profile) : value;
        });
  return {
    sstC,
    windMs,
    vapourMm: complete(vapourMm, vapourColumnMm),
    cloudMm: complete(cloudMm, cloudColumnMm),
  };
}

/** A state beyond the grid takes the category at its edge; a missing one gets −1. */
export function nearestCategories(grid: CategoryGrid, state: StateColumns): Int32Array {
  const categories = new Int32Array(state.sstC.length);
  for (const { variable, first, step, levels } of grid) {
    const values = state[variable];
    for (let row = 0; row < categories.length; row++) {
      const level = Math.max(0, Math.min(levels - 1, Math.round((values[row] - first) / step)));
      categories[row] = categories[row] < 0 || Number.isNaN(level) ? -1 : categories[row] * levels + level;
    }
  }
  return categories;
}

/** Whether a state lies between the outermost centres, or no more than `slackLevels` beyond them. */
export function isWithinGrid(grid: CategoryGrid, state: StateColumns, row: number, slackLevels = 0): boolean {
  for (const { variable, first, step, levels } of grid) {
    const level = (state[variable][row] - first) / step;
    if (!(level >= -slackLevels && level <= levels - 1 + slackLevels)) return false;
  }
  return true;
}
