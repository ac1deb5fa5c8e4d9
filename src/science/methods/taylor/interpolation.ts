import { concatenate, splitEvenly } from '../../numerics/tables';
import type { CategoryGrid, StateColumns } from './categories';
import { interpolateTable } from './interpolation.generated';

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
  return splitEvenly(interpolateTable(packed, width, levels, concatenate(places)), width);
}
