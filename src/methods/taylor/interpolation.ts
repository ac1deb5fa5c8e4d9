import type { CategoryAxis, CategoryGrid, StateColumns } from './categories';

const POINTS = 3;

/** Fills in the weights of a parabola through the three levels nearest `value`; returns the lowest of them. */
function parabolaWeights(
  { first, step, levels }: CategoryAxis,
  value: number,
  weights: Float64Array,
): number {
  const level = (value - first) / step;
  const middle = Math.max(1, Math.min(levels - 2, Math.round(level)));
  const x = level - middle;
  weights[0] = (x * (x - 1)) / 2;
  weights[1] = 1 - x * x;
  weights[2] = (x * (x + 1)) / 2;
  return middle - 1;
}

/**
 * Each column of per-category values at each state. Straight lines between categories would err to one side,
 * which no number of match-ups averages away, so this is quadratic along all four axes.
 */
export function interpolateCategories(
  grid: CategoryGrid,
  columns: Float64Array[],
  state: StateColumns,
): Float64Array[] {
  const width = columns.length;
  const packed = new Float64Array(width * columns[0].length);
  columns.forEach((column, at) => {
    for (let category = 0; category < column.length; category++)
      packed[category * width + at] = column[category];
  });

  const results = columns.map(() => new Float64Array(state.sstC.length));
  const weights = grid.map(() => new Float64Array(POINTS));
  const sums = new Float64Array(width);
  for (let row = 0; row < state.sstC.length; row++) {
    const [a, b, c, d] = grid.map((axis, at) =>
      parabolaWeights(axis, state[axis.variable][row], weights[at]),
    );
    const [near, middle, far] = weights[3];
    sums.fill(0);
    for (let i = 0; i < POINTS; i++) {
      for (let j = 0; j < POINTS; j++) {
        for (let k = 0; k < POINTS; k++) {
          const weight = weights[0][i] * weights[1][j] * weights[2][k];
          const category = (((a + i) * grid[1].levels + b + j) * grid[2].levels + c + k) * grid[3].levels + d;
          for (let at = 0, from = category * width; at < width; at++, from++) {
            sums[at] +=
              weight * (near * packed[from] + middle * packed[from + width] + far * packed[from + 2 * width]);
          }
        }
      }
    }
    for (let at = 0; at < width; at++) results[at][row] = sums[at];
  }
  return results;
}
