/** Least squares from sums of products. The last row and column of a `Gram` are the data's. */

export type Gram = number[][];

export interface Solution {
  /** In the order of the chosen columns. */
  values: number[];
  covariance: number[][];
  /** The weighted sum of squared residuals. */
  misfit: number;
}

export function zeroGram(size: number): Gram {
  return Array.from({ length: size }, () => new Array<number>(size).fill(0));
}

/** Adds `weight` times the outer product of `row` with itself. */
export function addProducts(gram: Gram, row: ArrayLike<number>, weight: number): void {
  for (let i = 0; i < row.length; i++) {
    if (row[i] === 0) continue;
    const [line, scaled] = [gram[i], weight * row[i]];
    for (let j = 0; j < row.length; j++) line[j] += scaled * row[j];
  }
}

export function sumOfGrams(grams: Gram[]): Gram {
  return grams[0].map((line, i) => line.map((_, j) => grams.reduce((sum, gram) => sum + gram[i][j], 0)));
}

/** Keeps a column that the data do not reach at zero. */
const RIDGE = 1e-4;

/** The sweep operator, in place: fits one column, and leaves the others as their residuals from it. */
export function sweep(gram: Gram, pivot: number): void {
  const line = gram[pivot];
  const inverse = 1 / (Math.max(0, line[pivot]) + RIDGE);
  for (let i = 0; i < gram.length; i++) {
    if (i === pivot) continue;
    const [other, factor] = [gram[i], gram[i][pivot] * inverse];
    for (let j = 0; j < line.length; j++) other[j] -= factor * line[j];
    other[pivot] = factor;
  }
  for (let j = 0; j < line.length; j++) line[j] *= inverse;
  line[pivot] = -inverse;
}

/** The sweep is written out because a search solves thousands of tiny systems, where a library's time goes on checks. */
export function solveColumns(gram: Gram, columns: number[]): Solution {
  const [chosen, last] = [[...columns, gram.length - 1], columns.length];
  const swept = chosen.map((i) => chosen.map((j) => gram[i][j]));
  for (let pivot = 0; pivot < last; pivot++) sweep(swept, pivot);
  return {
    values: columns.map((_, i) => swept[i][last]),
    covariance: columns.map((_, i) => columns.map((_, j) => -swept[i][j])),
    misfit: swept[last][last],
  };
}

export function quadraticForm(matrix: number[][], vector: number[], at = [...vector.keys()]): number {
  return vector.reduce(
    (sum, a, i) => sum + a * vector.reduce((inner, b, j) => inner + b * matrix[at[i]][at[j]], 0),
    0,
  );
}

/** The misfit of each fold under a fit to the other folds, summed. */
export function heldOutMisfit(folds: Gram[], columns: number[]): number {
  return folds.reduce((sum, heldOut) => {
    const { values } = solveColumns(sumOfGrams(folds.filter((fold) => fold !== heldOut)), columns);
    return sum + quadraticForm(heldOut, [...values, -1], [...columns, heldOut.length - 1]);
  }, 0);
}
