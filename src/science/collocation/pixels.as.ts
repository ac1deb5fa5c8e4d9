// The loops behind pixels.ts. AssemblyScript.
import { Bytes, Changed, Doubles, Floats, Integers } from '../numerics/columns.as';

/** Gives each pixel that has a Tb its scan's time, and says how many are still without one. */
export function timeMeasured(
  timeMs: Changed<Doubles>,
  tbK: Floats,
  scanTimeMs: Doubles,
  scanStart: Integers,
): i32 {
  let lacking = 0;
  for (let scan = 0; scan < scanTimeMs.length; scan++) {
    for (let pixel = scanStart[scan]; pixel < scanStart[scan + 1]; pixel++) {
      if (!isNaN(tbK[pixel])) timeMs[pixel] = scanTimeMs[scan];
      else if (isNaN(timeMs[pixel])) lacking++;
    }
  }
  return lacking;
}

export function scansOfRows(scanStart: Integers, rows: Integers): Integers {
  const scanOf = new StaticArray<i32>(scanStart[scanStart.length - 1]);
  for (let scan = 1; scan < scanStart.length - 1; scan++)
    scanOf.fill(scan, scanStart[scan], scanStart[scan + 1]);
  for (let i = 0; i < rows.length; i++) rows[i] = scanOf[rows[i]];
  return rows;
}

/** The earliest and the latest. */
export function timeSpanMs(timesMs: Doubles): Doubles {
  const span: Doubles = [Infinity, -Infinity];
  for (let i = 0; i < timesMs.length; i++) {
    if (timesMs[i] < span[0]) span[0] = timesMs[i];
    if (timesMs[i] > span[1]) span[1] = timesMs[i];
  }
  return span;
}

export function addFlags(flags: Changed<Bytes>, others: Bytes, rows: Integers): void {
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) flags[i] |= others[rows[i]];
}

/** The pixels' rows in another grid that has the same scan times and positions. None if it has not. */
export function identicalRows(
  timeMs: Doubles,
  scanPosition: Floats,
  latDeg: Floats,
  lonDeg: Floats,
  scanTimeMs: Doubles,
  scanStart: Integers,
  otherLatDeg: Floats,
  otherLonDeg: Floats,
): Integers {
  const scanAt = new Map<f64, i32>();
  for (let scan = 0; scan < scanTimeMs.length; scan++) scanAt.set(scanTimeMs[scan], scan);
  const rows = new StaticArray<i32>(timeMs.length);
  let first: f64 = NaN;
  for (let i = 0; i < rows.length; i++) {
    if (i === 0 || timeMs[i] !== timeMs[i - 1])
      first = scanAt.has(timeMs[i]) ? <f64>scanStart[scanAt.get(timeMs[i])] : NaN;
    const place = first + scanPosition[i];
    if (!(place >= 0 && place < otherLatDeg.length)) return [];
    const row = (rows[i] = <i32>place);
    if (otherLatDeg[row] !== latDeg[i] || otherLonDeg[row] !== lonDeg[i]) return [];
  }
  return rows;
}
