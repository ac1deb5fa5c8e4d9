import { filled, rowsWhere, type Column } from '../../numerics/columns';
import type { ResolvedModel } from '../../physics/model';
import { takeScenes, type Scenes } from '../../physics/scenes';
import type { TableCache } from '../predictor';
import { CATEGORY_COUNT, DEFAULT_GRID, isWithinGrid, type StateColumns } from './categories';
import { ANGLE_TERMS, angleSeriesAt, fitSegments, segmentTable, type Coefficients } from './coefficients';
import { interpolateCategories } from './interpolation';
import { segmentName, type Segment } from './segments';

/** Bounds the memory that fits to single scenes take. */
const BLOCK_SCENES = 8192;
const TABLE_SALINITY = 35;
/** The state, and rain, which the model only flags. */
const SPANNED_INPUTS = ['sstC', 'windMs', 'vapourMm', 'cloudMm', 'rainMmh', 'profiles'];

/** One end of a step. */
export interface SpectrumPoint {
  ghz: number;
  segment: Segment;
}

/** Whether the tables follow this model well enough, and repay building them. */
function suitsTables(model: ResolvedModel, sceneCount: number): boolean {
  // The cloud fraction rises from 0 to 1 between the first two cloud levels.
  if (model.cloudFraction) return false;
  return !model.exact || sceneCount > CATEGORY_COUNT;
}

/** The scenes that lie within the categories and have nothing that the categories lack. */
export function tableRows(scenes: Scenes): Uint32Array {
  const { sstC, windMs, vapourMm, cloudMm = filled(sstC.length, 0), profiles } = scenes;
  if (!vapourMm) return new Uint32Array();
  const state = { sstC, windMs, vapourMm, cloudMm };
  const others = Object.entries(scenes).filter(([name, column]) => column && !SPANNED_INPUTS.includes(name));
  const isDefault = (name: string, value: number): boolean =>
    Number.isNaN(value) || (name === 'salinity' && value === TABLE_SALINITY);
  return rowsWhere(
    sstC.length,
    (row) =>
      !profiles?.[row] &&
      others.every(([name, column]) => isDefault(name, column[row])) &&
      isWithinGrid(DEFAULT_GRID, state, row),
  );
}

/**
 * For each point, Tb at 53.2° and its two angle coefficients in each scene. They are read from the tables where
 * those apply and there is a `cache` to keep them in, and are otherwise fitted to the scene itself.
 */
export async function angleSeries(
  points: SpectrumPoint[],
  scenes: Scenes,
  model: ResolvedModel,
  cache?: TableCache,
): Promise<Float64Array[][]> {
  const count = scenes.sstC.length;
  const segments = [...new Map(points.map(({ segment }) => [segmentName(segment), segment])).values()];
  const names = segments.map(segmentName);
  const expand = (fitted: Coefficients[]): Float64Array[] =>
    points.flatMap(({ ghz, segment }) =>
      angleSeriesAt(ghz, segment, fitted[names.indexOf(segmentName(segment))]),
    );
  const columns = Array.from({ length: points.length * ANGLE_TERMS }, () => filled(count, NaN));
  const place = (rows: Column, values: Float64Array[]): void =>
    columns.forEach((column, at) => {
      for (let i = 0; i < rows.length; i++) column[rows[i]] = values[at][i];
    });

  const tabulated = cache && suitsTables(model, count) ? tableRows(scenes) : new Uint32Array();
  if (cache && tabulated.length > 0) {
    const tables = await Promise.all(segments.map((segment) => segmentTable(segment, model, cache)));
    const state = { cloudMm: filled(tabulated.length, 0), ...takeScenes(scenes, tabulated) } as StateColumns;
    place(tabulated, interpolateCategories(DEFAULT_GRID, expand(tables), state));
  }

  const done = new Uint8Array(count);
  for (const row of tabulated) done[row] = 1;
  const rest = rowsWhere(count, (row) => !done[row]);
  for (let start = 0; start < rest.length; start += BLOCK_SCENES) {
    const rows = rest.subarray(start, start + BLOCK_SCENES);
    const block = rows.length === count ? scenes : takeScenes(scenes, rows);
    place(rows, expand(fitSegments(segments, block, model)));
  }
  return points.map(() => columns.splice(0, ANGLE_TERMS));
}
