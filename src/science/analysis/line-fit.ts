import type { Column } from '../numerics/columns';
import { bootstrap, covariance, finiteRows, independentUnits, type Places } from './resampling';

/** y = offset + slope · (x − pivot) */
export interface PlainLine {
  pivot: number;
  offset: number;
  slope: number;
}

/** With the sampling covariance of offset and slope. */
export interface Line extends PlainLine {
  offsetVariance: number;
  slopeVariance: number;
  covariance: number;
}

/** Second moments about the means. */
export interface Scatter {
  xx: number;
  xy: number;
  yy: number;
}

export type SlopeRule = (scatter: Scatter) => number;

export const leastSquaresSlope: SlopeRule = ({ xx, xy }) => (xx > 1e-12 ? xy / xx : NaN);

/**
 * Deming's slope for a difference y = p − x of two noisy measurements of one scene, where
 * `noiseRatio` is p's noise variance over x's. Least squares would read x's noise as a negative slope.
 */
export function differenceSlope(noiseRatio: number): SlopeRule {
  return ({ xx, xy, yy }) => {
    const xp = xx + xy;
    if (!(xp > 1e-12)) return NaN;
    const excess = xx + 2 * xy + yy - noiseRatio * xx;
    return (excess + Math.sqrt(excess ** 2 + 4 * noiseRatio * xp ** 2)) / (2 * xp) - 1;
  };
}

function meanAt(values: Column, rows: Uint32Array): number {
  return rows.reduce((sum, row) => sum + values[row], 0) / rows.length;
}

/** Fits about the mean of x, and finds the covariance by resampling crossings. */
export function fitLine(
  x: Column,
  y: Column,
  places: Places,
  seed: number,
  slopeRule: SlopeRule = leastSquaresSlope,
): Line {
  const rows = finiteRows(x, y);
  const [pivot, level] = [meanAt(x, rows), meanAt(y, rows)];
  const result = bootstrap(
    independentUnits(places, rows),
    (row) => {
      const [u, v] = [x[row] - pivot, y[row] - level];
      return [1, u, v, u * u, u * v, v * v];
    },
    ([n, ...sums]) => {
      const [u, v, uu, uv, vv] = sums.map((sum) => sum / n);
      const slope = slopeRule({ xx: uu - u * u, xy: uv - u * v, yy: vv - v * v });
      return [level + v - (slope || 0) * u, slope];
    },
    seed,
  );
  return {
    pivot,
    offset: result.estimate[0],
    slope: result.estimate[1],
    offsetVariance: covariance(result, 0, 0),
    slopeVariance: covariance(result, 1, 1),
    covariance: covariance(result, 0, 1),
  };
}

/** The line alone, with no covariance. By default a slope that cannot be found is 0. */
export function plainLine(
  x: Column,
  y: Column,
  slopeRule: SlopeRule = (scatter) => leastSquaresSlope(scatter) || 0,
): PlainLine {
  const rows = finiteRows(x, y);
  const [pivot, offset] = [meanAt(x, rows), meanAt(y, rows)];
  let [xx, xy, yy] = [0, 0, 0];
  for (const row of rows) {
    xx += (x[row] - pivot) ** 2;
    xy += (x[row] - pivot) * (y[row] - offset);
    yy += (y[row] - offset) ** 2;
  }
  const { length } = rows;
  return { pivot, offset, slope: slopeRule({ xx: xx / length, xy: xy / length, yy: yy / length }) };
}

/** The line's value and sampling error at x. A line with no slope is taken as level. */
export function lineAt(line: Line, x: number): { value: number; error: number } {
  const step = x - line.pivot;
  if (Number.isNaN(line.slope)) return { value: line.offset, error: Math.sqrt(line.offsetVariance) };
  const variance = line.offsetVariance + 2 * step * line.covariance + step ** 2 * line.slopeVariance;
  return { value: line.offset + line.slope * step, error: Math.sqrt(Math.max(0, variance)) };
}
