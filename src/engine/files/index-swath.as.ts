// The loop behind index-swath.ts. AssemblyScript.
import { Changed, Doubles, Floats } from '../../science/numerics/columns.as';

/** `totals` holds a count and a sum. */
export function addValid(totals: Changed<Doubles>, values: Floats): void {
  let count = totals[0];
  let sum = totals[1];
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (isNaN(values[pixel])) continue;
    count++;
    sum += values[pixel];
  }
  totals[0] = count;
  totals[1] = sum;
}
