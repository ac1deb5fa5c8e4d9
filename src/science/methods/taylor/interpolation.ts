import { splitEvenly } from '../../numerics/tables';
import type { CategoryGrid, StateColumns } from './categories';

/** The levels of each axis that a parabola passes through. */
const POINTS = 3;

/** `table` is [category][column], and `places` is [axis][row], in levels. Gives [column][row]. */
function interpolateTable(
  table: Float64Array,
  width: number,
  levels: number[],
  places: Float64Array[],
): Float64Array {
  const rows = places[0].length;
  const results = new Float64Array(width * rows);
  const weights = new Float64Array(levels.length * POINTS);
  const sums = new Float64Array(width);
  for (let row = 0; row < rows; row++) {
    let corner = 0;
    for (let axis = 0; axis < levels.length; axis++) {
      const place = places[axis][row];
      // A missing place takes any level, and its weights make the result missing.
      const middle = Math.max(1, Math.min(levels[axis] - 2, Math.round(place) || 0));
      const x = place - middle;
      weights[axis * POINTS] = (x * (x - 1)) / 2;
      weights[axis * POINTS + 1] = 1 - x * x;
      weights[axis * POINTS + 2] = (x * (x + 1)) / 2;
      corner = corner * levels[axis] + middle - 1;
    }
    const near = weights[3 * POINTS];
    const middle = weights[3 * POINTS + 1];
    const far = weights[3 * POINTS + 2];
    sums.fill(0);
    for (let i = 0; i < POINTS; i++) {
      for (let j = 0; j < POINTS; j++) {
        for (let k = 0; k < POINTS; k++) {
          const weight = weights[i] * weights[POINTS + j] * weights[2 * POINTS + k];
          let from = (corner + ((i * levels[1] + j) * levels[2] + k) * levels[3]) * width;
          for (let at = 0; at < width; at++, from++)
            sums[at] +=
              weight * (near * table[from] + middle * table[from + width] + far * table[from + 2 * width]);
        }
      }
    }
    for (let at = 0; at < width; at++) results[at * rows + row] = sums[at];
  }
  return results;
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
  const places = grid.map(({ variable, first, step }) =>
    Float64Array.from(state[variable]).map((value) => (value - first) / step),
  );
  const levels = grid.map((axis) => axis.levels);
  return splitEvenly(interpolateTable(packed, width, levels, places), width);
}
