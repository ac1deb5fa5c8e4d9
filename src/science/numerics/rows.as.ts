// Picks rows of columns. AssemblyScript.
import { Doubles, Floats, Integers } from './columns.as';

function gather<T>(column: StaticArray<T>, rows: Integers): StaticArray<T> {
  const taken = new StaticArray<T>(rows.length);
  for (let i = 0; i < rows.length; i++)
    taken[i] = <u32>rows[i] < <u32>column.length ? column[rows[i]] : <T>NaN;
  return taken;
}

export function gatherFloats(column: Floats, rows: Integers): Floats {
  return gather<f32>(column, rows);
}

export function gatherDoubles(column: Doubles, rows: Integers): Doubles {
  return gather<f64>(column, rows);
}

export function rowsNotNegative(values: Integers): Integers {
  const rows = new StaticArray<i32>(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] >= 0) rows[count++] = row;
  return rows.slice<Integers>(0, count);
}
