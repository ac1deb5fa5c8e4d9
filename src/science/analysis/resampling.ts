import type { Boxes } from '../collocation/boxes';
import { rowsWhere, type Column } from '../numerics/columns';
import { seededRandom } from '../numerics/random';
import { totalLength } from '../numerics/tables';

/** Below this, the scatter between units is itself too uncertain to serve as an error. */
const MIN_EFFECTIVE_UNITS = 6;
const BLOCK_SIZES_DEG = [10, 5, 2, 1];
const REPLICATES = 400;

export type Places = Pick<Boxes, 'crossing' | 'latDeg' | 'lonDeg'>;

/** Boxes grouped so that the groups' errors can be taken as independent. */
export interface Units {
  /** The rows of the boxes in each unit. */
  groups: number[][];
  /** Set when crossings are too few, and squares of this size stand in for them. */
  blockDeg?: number;
}

export function groupRows<Key>(rows: Column, keyOf: (row: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let i = 0; i < rows.length; i++) {
    const key = keyOf(rows[i]);
    const group = groups.get(key);
    if (group) group.push(rows[i]);
    else groups.set(key, [rows[i]]);
  }
  return groups;
}

/** Kish's count: one large crossing beside many small ones is worth little more than one. */
export function effectiveCount(groups: number[][]): number {
  const total = totalLength(groups);
  return total ** 2 / groups.reduce((sum, group) => sum + group.length ** 2, 0);
}

/** Crossings where there are enough, and otherwise the largest squares of which there are enough. */
export function independentUnits({ crossing, latDeg, lonDeg }: Places, rows: Column): Units {
  let units: Units = { groups: [...groupRows(rows, (row) => crossing[row]).values()] };
  for (const blockDeg of BLOCK_SIZES_DEG) {
    if (effectiveCount(units.groups) >= MIN_EFFECTIVE_UNITS) break;
    const square = (row: number): number =>
      Math.floor(latDeg[row] / blockDeg) * 1000 + Math.floor(lonDeg[row] / blockDeg);
    units = { groups: [...groupRows(rows, square).values()], blockDeg };
  }
  return units;
}

export function finiteRows(x: Column, y = x): Uint32Array {
  return rowsWhere(x.length, (row) => Number.isFinite(x[row]) && Number.isFinite(y[row]));
}

/** The cluster-robust standard error of the mean of `values`. NaN with a single unit. */
export function standardError(values: Column, { groups }: Units): number {
  if (groups.length < 2) return NaN;
  const count = totalLength(groups);
  const totals = groups.map((group) => group.reduce((sum, row) => sum + values[row], 0));
  const mean = totals.reduce((sum, total) => sum + total, 0) / count;
  const squares = totals.reduce((sum, total, unit) => sum + (total - mean * groups[unit].length) ** 2, 0);
  return Math.sqrt((squares * groups.length) / (groups.length - 1)) / count;
}

export interface Bootstrap {
  estimate: number[];
  /** [replicate][quantity]: departures from the estimate, widened to undo the bias of few units. */
  departures: number[][];
}

/**
 * Resamples whole units. The statistic must follow from sums over boxes of `terms`,
 * so that a replicate costs one addition per unit, however many boxes there are.
 */
export function bootstrap(
  { groups }: Units,
  terms: (row: number) => number[],
  statistic: (sums: Float64Array) => number[],
  seed: number,
): Bootstrap {
  const width = groups.length > 0 ? terms(groups[0][0]).length : 0;
  const unitSums = new Float64Array(groups.length * width);
  groups.forEach((group, unit) => {
    for (const row of group) terms(row).forEach((value, k) => (unitSums[unit * width + k] += value));
  });
  const total = (units: Uint32Array): Float64Array => {
    const sums = new Float64Array(width);
    for (let k = 0; k < width; k++) {
      let sum = 0;
      for (let at = 0; at < units.length; at++) sum += unitSums[units[at] * width + k];
      sums[k] = sum;
    }
    return sums;
  };
  const drawn = Uint32Array.from(groups.keys());
  const estimate = statistic(total(drawn));
  if (groups.length < 2) return { estimate, departures: [] };

  const random = seededRandom(seed);
  const widening = Math.sqrt(groups.length / (groups.length - 1));
  const departures = Array.from({ length: REPLICATES }, () => {
    for (let at = 0; at < drawn.length; at++) drawn[at] = random.index(drawn.length);
    return statistic(total(drawn)).map((value, k) => (value - estimate[k]) * widening);
  });
  return { estimate, departures };
}

/** Of two of a bootstrap's quantities. NaN if nothing could be resampled. */
export function covariance({ departures }: Bootstrap, first: number, second: number): number {
  const products = departures.map((values) => values[first] * values[second]).filter(Number.isFinite);
  return products.reduce((sum, product) => sum + product, 0) / products.length;
}
