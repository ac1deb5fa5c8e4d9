// The loop behind interpolation.ts. AssemblyScript.
import { Doubles, Integers } from '../../numerics/columns.as';

const AXES = 4;
const POINTS = 3;

/**
 * `table` is [category][column], and `places` is [axis][row], in levels. Gives [column][row], from a parabola through
 * the three nearest levels of each axis.
 */
export function interpolateTable(table: Doubles, width: i32, levels: Integers, places: Doubles): Doubles {
  const rows = places.length / AXES;
  const results = new StaticArray<f64>(width * rows);
  const weights = new StaticArray<f64>(AXES * POINTS);
  const sums = new StaticArray<f64>(width);
  for (let row = 0; row < rows; row++) {
    let corner = 0;
    for (let axis = 0; axis < AXES; axis++) {
      const place = places[axis * rows + row];
      const middle = max(1, min(levels[axis] - 2, <i32>Math.round(max(0.0, min(1e6, place)))));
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
