/** Least squares in which all the boxes of a crossing share one error, besides their own. */

import { addProducts, sumOfGrams, zeroGram, type Gram } from './normal-equations';

const MAX_FOLDS = 8;

export interface Crossings {
  /** For each box, from 0 in order of time. */
  of: Int32Array;
  count: number;
}

export function numberedCrossings(crossing: Float64Array): Crossings {
  const numbers = new Map([...new Set(crossing)].sort((a, b) => a - b).map((id, at) => [id, at]));
  return { of: Int32Array.from(crossing, (id) => numbers.get(id) ?? 0), count: numbers.size };
}

export const foldCount = ({ count }: Crossings): number => Math.min(MAX_FOLDS, count);

export class CrossingModel {
  private readonly folds: Gram[];
  /** Each crossing's weighted sum of each column. */
  private readonly sums: Float64Array[];

  /** The first column holds ones, and the last the data. */
  constructor(columns: Float64Array[], weights: Float64Array, crossings: Crossings) {
    this.folds = Array.from({ length: foldCount(crossings) }, () => zeroGram(columns.length));
    this.sums = Array.from({ length: crossings.count }, () => new Float64Array(columns.length));
    const row = new Float64Array(columns.length);
    weights.forEach((weight, box) => {
      if (weight === 0) return;
      const crossing = crossings.of[box];
      for (let at = 0; at < row.length; at++)
        this.sums[crossing][at] += weight * (row[at] = columns[at][box]);
      addProducts(this.folds[crossing % this.folds.length], row, weight);
    });
  }

  /** One for each fold of whole crossings, where the shared error has the size `sharedK`. */
  foldGrams(sharedK: number): Gram[] {
    const grams = this.folds.map((gram) => gram.map((line) => [...line]));
    this.sums.forEach((sums, crossing) =>
      addProducts(grams[crossing % grams.length], sums, -1 / (sharedK ** -2 + sums[0])),
    );
    return grams;
  }

  gram(sharedK: number): Gram {
    return sumOfGrams(this.foldGrams(sharedK));
  }

  /** What a larger shared error costs in −2 log likelihood. */
  logDeterminant(sharedK: number): number {
    return this.sums.reduce((sum, [weight]) => sum + Math.log1p(sharedK ** 2 * weight), 0);
  }
}

/** Each crossing's weighted mean; 0 for one with no weight. */
export function crossingMeans(
  values: Float64Array,
  weights: Float64Array,
  { of, count }: Crossings,
): Float64Array {
  const [sums, totals] = [new Float64Array(count), new Float64Array(count)];
  weights.forEach((weight, box) => {
    sums[of[box]] += weight * values[box];
    totals[of[box]] += weight;
  });
  return sums.map((sum, crossing) => sum / totals[crossing] || 0);
}

export function lessFitted(dataK: Float64Array, columns: Float64Array[], values: number[]): Float64Array {
  const restK = dataK.slice();
  columns.forEach((column, at) => {
    for (let box = 0; box < restK.length; box++) restK[box] -= values[at] * column[box];
  });
  return restK;
}
