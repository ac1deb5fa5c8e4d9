/** Finds a drift and a step in a series of biases, allowing for the seasons. */

import { inverse, Matrix } from 'ml-matrix';
import { DAY_MS, YEAR_MS } from '../../numerics/durations';
import { mean, median } from '../../numerics/moments';
import { MIN_DRIFT_DAYS } from '../periods';
import { threeSigmaT } from '../trends';

/** Over a shorter record the seasons cannot be told from a drift. */
const MIN_SEASONAL_YEARS = 1.8;
const HARMONICS = 2;
const MIN_FREEDOM = 2;
/** On each side of a step. */
const MIN_POINTS_BESIDE_STEP = 3;
/** The best of many dates is picked, so a step must stand out further than a drift. */
const STEP_STRICTNESS = 4 / 3;
const MAX_CORRELATION = 0.8;

export interface SeriesPoint {
  timeMs: number;
  valueK: number;
  /** Of sampling, 1σ. It weighs the points; their scatter about the fit sets the errors. NaN if unknown. */
  errorK: number;
}

export interface Changes {
  /** Fitted together with the step, if there is one. Absent where the record is too short. */
  driftKPerYear?: number;
  driftErrorKPerYear?: number;
  driftStandsOut?: boolean;
  /** The one step that stands out most, if any does. `time` is ISO 8601. */
  step?: { time: string; sizeK: number; errorK: number };
  /** Half the range of the yearly cycle. Absent where the record is too short to allow for one. */
  seasonK?: number;
  /** The fit at each point. */
  fitK?: number[];
}

interface Fit {
  sizes: number[];
  errors: number[];
  fitK: number[];
  squares: number;
  /** How many errors make 3σ, with so few points. */
  threeSigma: number;
}

/** Weighted least squares. Errors that persist from point to point count as fewer independent ones. */
function fitColumns(columns: number[][], valuesK: number[], weights: number[]): Fit | undefined {
  const freedom = valuesK.length - columns.length;
  if (freedom < MIN_FREEDOM) return undefined;
  const design = new Matrix(columns).transpose();
  const weighted = design.clone().mulColumnVector(weights).transpose();
  const spread = inverse(weighted.mmul(design), true);
  const sizes = spread.mmul(weighted.mmul(Matrix.columnVector(valuesK)));
  const fitK = design.mmul(sizes).getColumn(0);
  const left = valuesK.map((valueK, at) => (valueK - fitK[at]) * Math.sqrt(weights[at]));
  const squares = left.reduce((sum, value) => sum + value ** 2, 0);
  const lagged =
    left.reduce((sum, value, at) => sum + value * (left[at - 1] ?? 0), 0) / Math.max(squares, freedom);
  const correlation = Math.min(MAX_CORRELATION, Math.max(0, lagged));
  const perIndependent = (1 + correlation) / (1 - correlation);
  // Points that happen to lie on a line are still no surer than their own errors.
  const variance = Math.max(1, squares / freedom) * perIndependent;
  return {
    sizes: sizes.getColumn(0),
    errors: spread.diagonal().map((factor) => Math.sqrt(factor * variance)),
    ...{ fitK, squares },
    threeSigma: threeSigmaT(freedom / perIndependent + 2),
  };
}

/** Half of each point's variance is the series' typical one, so that no error that is small by chance rules the fit. */
function weightsOf(points: SeriesPoint[]): number[] {
  const typicalK2 = Math.max(1e-8, median(points.map(({ errorK }) => errorK ** 2)) || 0);
  return points.map(
    ({ errorK }) => 2 / (typicalK2 + (Number.isFinite(errorK) ? errorK ** 2 : 3 * typicalK2)),
  );
}

/** As many harmonics of the year as the record's length and the spread of its dates can carry. */
function seasonColumns(years: number[]): number[][] {
  if (years[years.length - 1] - years[0] < MIN_SEASONAL_YEARS) return [];
  const months = new Set(years.map((year) => Math.floor(12 * (year - Math.floor(year))))).size;
  const harmonics = Math.min(HARMONICS, Math.floor(months / 4), Math.floor(years.length / 8));
  return Array.from({ length: harmonics }, (_, at) =>
    [Math.cos, Math.sin].map((wave) => years.map((year) => wave(2 * Math.PI * (at + 1) * year))),
  ).flat();
}

/** `points` are in order of time. A step is sought in any series, and a drift in one of two weeks or more. */
export function findChanges(points: SeriesPoint[]): Changes {
  if (points.length === 0) return {};
  const years = points.map(({ timeMs }) => timeMs / YEAR_MS);
  const [middle, seasons] = [mean(years), seasonColumns(years)];
  const hasDrift = points[points.length - 1].timeMs - points[0].timeMs >= MIN_DRIFT_DAYS * DAY_MS;
  const steady = [years.map(() => 1), ...(hasDrift ? [years.map((year) => year - middle)] : []), ...seasons];
  const [valuesK, weights] = [points.map(({ valueK }) => valueK), weightsOf(points)];
  const smooth = fitColumns(steady, valuesK, weights);
  if (!smooth) return {};

  let stepped: (Fit & { first: number }) | undefined;
  for (let first = MIN_POINTS_BESIDE_STEP; first <= points.length - MIN_POINTS_BESIDE_STEP; first++) {
    const tried = fitColumns([...steady, years.map((_, at) => Number(at >= first))], valuesK, weights);
    if (tried && tried.squares < (stepped?.squares ?? Infinity)) stepped = { ...tried, first };
  }
  const [sizeK, errorK] = [stepped?.sizes[steady.length] ?? 0, stepped?.errors[steady.length] ?? 0];
  const found =
    stepped && Math.abs(sizeK) > STEP_STRICTNESS * stepped.threeSigma * errorK ? stepped : undefined;
  const { sizes, errors, fitK, threeSigma } = found ?? smooth;
  const cycleK = years.map((_, at) => seasons.reduce((sum, wave, k) => sum + wave[at] * sizes[2 + k], 0));
  const between = (first: number): string =>
    new Date((points[first - 1].timeMs + points[first].timeMs) / 2).toISOString();
  return {
    ...(hasDrift && {
      driftKPerYear: sizes[1],
      driftErrorKPerYear: errors[1],
      driftStandsOut: Math.abs(sizes[1]) > threeSigma * errors[1],
    }),
    ...(found && { step: { time: between(found.first), sizeK, errorK } }),
    ...(seasons.length > 0 && { seasonK: (Math.max(...cycleK) - Math.min(...cycleK)) / 2 }),
    fitK,
  };
}
