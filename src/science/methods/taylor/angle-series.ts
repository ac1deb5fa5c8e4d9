import { filled, rowsWhere, type Column } from '../../numerics/columns';
import { takeScenes, type Scenes } from '../../physics/scenes';
import type { PredictionInput } from '../predictor';
import { ANGLE_NODES_DEG } from './angle-terms';
import { CATEGORY_COUNT, DEFAULT_GRID, isWithinGrid, type StateColumns } from './categories';
import { interpolateCategories } from './interpolation';
import { segmentName } from './segments';
import { fitToScenes, sumAt, type Coefficients, type Series } from './series';
import { tabulatedCoefficients } from './tables';

const ANGLE_TERMS = ANGLE_NODES_DEG.length;
/** Bounds the memory that fits to single scenes take. */
const BLOCK_SCENES = 8192;
const TABLE_SALINITY = 35;
/** The state; rain, which the model only flags; and place and season, which only move the cloud top and tropopause. */
const SPANNED_INPUTS = [
  'sstC',
  'windMs',
  'vapourMm',
  'cloudMm',
  'rainMmh',
  'latDeg',
  'month',
  'profiles',
  'windSteadiness',
];

/** One end of a step. */
export interface SpectrumPoint {
  ghz: number;
  series: Series;
}

/** The scenes that lie within the categories and have nothing that the categories lack. */
function tableRows(scenes: Scenes): Uint32Array {
  const { sstC, windMs, vapourMm, cloudMm, profiles } = scenes;
  if (!vapourMm || !cloudMm) return new Uint32Array();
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

/** Fitting fewer scenes than there are categories is both less work than building tables, and more exact. */
function rowsFromTables({ scenes, model, options }: PredictionInput): Uint32Array {
  const choice = options?.taylorCoefficients ?? 'auto';
  // The cloud fraction rises from 0 to 1 between the first two cloud levels, which no interpolation follows.
  if (choice === 'scenes' || (choice === 'auto' && (model.cloudFraction || model.exact)))
    return new Uint32Array();
  const rows = tableRows(scenes);
  return choice === 'tables' || rows.length > CATEGORY_COUNT ? rows : new Uint32Array();
}

/** For each point, Tb at 53.2° and its angle coefficients in each scene: from the tables, or fitted to the scene. */
export async function angleSeries(
  points: SpectrumPoint[],
  input: PredictionInput,
): Promise<Float64Array[][]> {
  const { scenes, model, cache } = input;
  const count = scenes.sstC.length;
  const nameOf = (series: Series): string => segmentName(series) + series.pol;
  const distinct = [...new Map(points.map(({ series }) => [nameOf(series), series])).values()];
  const names = distinct.map(nameOf);
  const expand = (fitted: Coefficients[]): Float64Array[] =>
    points.flatMap(({ ghz, series }) => sumAt(ghz, series, fitted[names.indexOf(nameOf(series))]));
  const columns = Array.from({ length: points.length * ANGLE_TERMS }, () => filled(count, NaN));
  const place = (rows: Column, values: Float64Array[]): void =>
    columns.forEach((column, at) => {
      for (let i = 0; i < rows.length; i++) column[rows[i]] = values[at][i];
    });

  const tabulated = rowsFromTables(input);
  if (tabulated.length > 0) {
    const tables = await Promise.all(distinct.map((series) => tabulatedCoefficients(series, model, cache)));
    const state = takeScenes(scenes, tabulated) as StateColumns;
    place(tabulated, interpolateCategories(DEFAULT_GRID, expand(tables), state));
  }

  const done = new Uint8Array(count);
  for (const row of tabulated) done[row] = 1;
  const rest = rowsWhere(count, (row) => !done[row]);
  for (let start = 0; start < rest.length; start += BLOCK_SCENES) {
    const rows = rest.subarray(start, start + BLOCK_SCENES);
    const block = rows.length === count ? scenes : takeScenes(scenes, rows);
    place(rows, expand(fitToScenes(distinct, block, model)));
  }
  return points.map(() => columns.splice(0, ANGLE_TERMS));
}
