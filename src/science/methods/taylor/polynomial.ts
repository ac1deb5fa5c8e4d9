import { Matrix, QrDecomposition } from 'ml-matrix';
import type { Column } from '../../numerics/columns';
import { scratchColumn } from '../../physics/scratch';

/** The Chebyshev polynomials up to `order` at x = x0 + u·scale, each as coefficients of the powers of u. */
function shiftedChebyshev(order: number, x0: number, scale: number): number[][] {
  const zeros = Array.from({ length: order + 1 }, () => 0);
  const timesX = (p: number[]): number[] => p.map((value, power) => x0 * value + scale * (p[power - 1] ?? 0));
  const polynomials = [zeros.with(0, 1)];
  for (let k = 1; k <= order; k++) {
    const raised = timesX(polynomials[k - 1]);
    polynomials.push(k === 1 ? raised : raised.map((value, power) => 2 * value - polynomials[k - 2][power]));
  }
  return polynomials;
}

/**
 * Weights [power][node] that turn values at `nodes` into the Taylor coefficients about `centre` of their
 * least-squares polynomial. The fit is solved in a Chebyshev basis: in powers, order 21 has no digits left.
 */
export function taylorWeights(nodes: number[], order: number, centre: number): number[][] {
  if (order === 0) return [nodes.map(() => 1 / nodes.length)];
  const [low, high] = [Math.min(...nodes), Math.max(...nodes)];
  const scaled = (value: number): number => (2 * value - low - high) / (high - low);
  const basis = nodes.map((node) => {
    const angle = Math.acos(Math.max(-1, Math.min(1, scaled(node))));
    return Array.from({ length: order + 1 }, (_, k) => Math.cos(k * angle));
  });
  const toChebyshev = new QrDecomposition(basis).solve(Matrix.eye(nodes.length));
  const toPowers = new Matrix(shiftedChebyshev(order, scaled(centre), 2 / (high - low))).transpose();
  return toPowers.mmul(toChebyshev).to2DArray();
}

/** 1, x, x², … */
export function powersOf(x: number, order: number): number[] {
  return Array.from({ length: order + 1 }, (_, power) => x ** power);
}

export function polynomialAt(coefficients: number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

function addMultiple(sum: Float64Array, weight: number, column: Column): void {
  for (let row = 0; row < sum.length; row++) sum[row] += weight * column[row];
}

/** Reads and writes the sum once for three columns. */
function addThreeMultiples(sum: Float64Array, [u, v, w]: number[], [a, b, c]: Column[]): void {
  for (let row = 0; row < sum.length; row++) sum[row] = sum[row] + u * a[row] + v * b[row] + w * c[row];
}

/** Σ weight × column, row by row, in a scratch column. A column of no weight is not read, so it may hold NaN. */
export function weightedSum(weights: number[], columns: Column[]): Float64Array {
  const sum = scratchColumn(columns[0].length);
  const factors = weights.filter((weight) => weight !== 0);
  const terms = columns.filter((_, at) => weights[at] !== 0);
  while (factors.length >= 3) addThreeMultiples(sum, factors.splice(0, 3), terms.splice(0, 3));
  factors.forEach((weight, at) => addMultiple(sum, weight, terms[at]));
  return sum;
}
