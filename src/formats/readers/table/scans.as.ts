// The loops behind scans.ts. A column that the table lacks is passed empty. AssemblyScript.
import { Doubles, Floats, Integers } from '../../../science/numerics/columns.as';

/** Whether every row has a time and a place. */
export function areLocated(timeMs: Doubles, latDeg: Floats, lonDeg: Floats): i32 {
  for (let row = 0; row < timeMs.length; row++) if (isNaN(timeMs[row] + latDeg[row] + lonDeg[row])) return 0;
  return 1;
}

/** 0 where either value is missing. */
function rise(column: Doubles, row: i32): f64 {
  const step: f64 = column.length > 0 ? column[row] - column[row - 1] : 0;
  return isNaN(step) ? 0 : step;
}

/** By time, then scan, then pixel. */
export function areInOrder(timeMs: Doubles, scan: Doubles, pixel: Doubles): i32 {
  for (let row = 1; row < timeMs.length; row++) {
    let step = rise(timeMs, row);
    if (step === 0) step = rise(scan, row);
    if (step === 0) step = rise(pixel, row);
    if (step < 0) return 0;
  }
  return 1;
}

function changes(column: Doubles, row: i32): bool {
  if (column.length === 0) return false;
  return column[row] !== column[row - 1] && !(isNaN(column[row]) && isNaN(column[row - 1]));
}

/** The first row of each scan, and then the number of rows. */
export function findScanStarts(timeMs: Doubles, scan: Doubles, ascending: Doubles): Integers {
  const starts = [0];
  for (let row = 1; row <= timeMs.length; row++)
    if (row === timeMs.length || changes(timeMs, row) || changes(scan, row) || changes(ascending, row))
      starts.push(row);
  return StaticArray.fromArray(starts);
}
