import { filled, rowsWhere } from '../../numerics/columns';
import { takeScenes, type Scenes } from '../../physics/scenes';
import type { PredictionInput } from '../predictor';
import { ANGLE_NODES_DEG } from './angle-terms';
import { CATEGORY_COUNT, DEFAULT_GRID, isWithinGrid, type StateColumns } from './categories';
import { interpolateCategories } from './interpolation';
import { segmentName } from './segments';
import { fitToScenes, sumAt, type Coefficients, type Series } from './series';
import { tabulatedCoefficients } from './tables';

const ANGLE_TERMS = ANGLE_NODES_DEG.length;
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
function usesTables({ scenes, model, options }: PredictionInput): boolean {
  const choice = options?.taylorCoefficients ?? 'auto';
  // The cloud fraction rises from 0 to 1 between the first two cloud levels, which no interpolation follows.
  if (choice === 'scenes' || (choice === 'auto' && (model.cloudFraction || model.exact))) return false;
  return tableRows(scenes).length > (choice === 'tables' ? 0 : CATEGORY_COUNT);
}

/**
 * Gives a function of any block of the input's scenes. For each point, that gives Tb at 53.2° and its angle
 * coefficients in each scene: from the tables, or fitted to the scene.
 */
export async function angleSeries(
  points: SpectrumPoint[],
  input: PredictionInput,
): Promise<(scenes: Scenes) => Float64Array[][]> {
  const { model, cache } = input;
  const nameOf = (series: Series): string => segmentName(series) + series.pol;
  const distinct = [...new Map(points.map(({ series }) => [nameOf(series), series])).values()];
  const names = distinct.map(nameOf);
  const expand = (fitted: Coefficients[]): Float64Array[] =>
    points.flatMap(({ ghz, series }) => sumAt(ghz, series, fitted[names.indexOf(nameOf(series))]));
  const tables = usesTables(input)
    ? expand(await Promise.all(distinct.map((series) => tabulatedCoefficients(series, model, cache))))
    : undefined;

  return (scenes) => {
    const count = scenes.sstC.length;
    const columns = Array.from({ length: points.length * ANGLE_TERMS }, () => filled(count, NaN));
    const done = new Uint8Array(count);
    const place = (rows: Uint32Array, valuesOf: (some: Scenes) => Float64Array[]): void => {
      if (rows.length === 0) return;
      valuesOf(rows.length === count ? scenes : takeScenes(scenes, rows)).forEach((values, at) => {
        for (let i = 0; i < rows.length; i++) columns[at][rows[i]] = values[i];
      });
      for (const row of rows) done[row] = 1;
    };
    if (tables)
      place(tableRows(scenes), (some) => interpolateCategories(DEFAULT_GRID, tables, some as StateColumns));
    place(
      rowsWhere(count, (row) => !done[row]),
      (some) => expand(fitToScenes(distinct, some, model)),
    );
    return points.map(() => columns.splice(0, ANGLE_TERMS));
  };
}
