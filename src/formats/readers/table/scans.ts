import { rowsWhere } from '../../../science/numerics/columns';
import { mapColumns } from '../../../science/numerics/nested-columns';
import { gather } from '../../../science/numerics/tables';
import type { SwathBlock } from '../../../science/swath/swath';
import { MAX_SCAN_GAP_MS } from '../pass-direction';
import { keepWithin } from '../valid-values';

/** A table's rows, in any order, before they are gathered into scans. Missing is NaN. */
export interface PixelRows extends Pick<
  SwathBlock,
  'latDeg' | 'lonDeg' | 'flags' | 'tbK' | 'eiaDeg' | 'fields' | 'rowId' | 'lookAzimuthDeg'
> {
  timeMs: Float64Array;
  scan?: Float64Array;
  pixel?: Float64Array;
  ascending?: Float64Array;
}

/** Whether every row has a time and a place. */
export function areLocated(timeMs: Float64Array, latDeg: Float32Array, lonDeg: Float32Array): boolean {
  for (let row = 0; row < timeMs.length; row++)
    if (Number.isNaN(timeMs[row] + latDeg[row] + lonDeg[row])) return false;
  return true;
}

function areInOrder(timeMs: Float64Array, scan?: Float64Array, pixel?: Float64Array): boolean {
  for (let row = 1; row < timeMs.length; row++) {
    // A missing value leaves it to the next column.
    const rise =
      timeMs[row] - timeMs[row - 1] ||
      (scan ? scan[row] - scan[row - 1] : 0) ||
      (pixel ? pixel[row] - pixel[row - 1] : 0);
    if (rise < 0) return false;
  }
  return true;
}

function changes(column: Float64Array | undefined, row: number): boolean {
  if (!column || column[row] === column[row - 1]) return false;
  return !(Number.isNaN(column[row]) && Number.isNaN(column[row - 1]));
}

/** The first row of each scan, and then the number of rows. */
function findScanStarts({ timeMs, scan, ascending }: PixelRows): Uint32Array {
  const starts = [0];
  for (let row = 1; row <= timeMs.length; row++)
    if (row === timeMs.length || changes(timeMs, row) || changes(scan, row) || changes(ascending, row))
      starts.push(row);
  return new Uint32Array(starts);
}

/** The rows with a time and a place, in order of time. */
function inOrder(rows: PixelRows): PixelRows {
  const { timeMs, latDeg, lonDeg, scan, pixel } = rows;
  if (areLocated(timeMs, latDeg, lonDeg) && areInOrder(timeMs, scan, pixel)) return rows;
  const kept = rowsWhere(timeMs.length, (row) => !Number.isNaN(timeMs[row] + latDeg[row] + lonDeg[row]));
  if (!areInOrder(gather(timeMs, kept), scan && gather(scan, kept), pixel && gather(pixel, kept)))
    kept.sort(
      (a, b) =>
        timeMs[a] - timeMs[b] || (scan && scan[a] - scan[b]) || (pixel && pixel[a] - pixel[b]) || a - b,
    );
  return mapColumns(rows, (column) => gather(column, kept));
}

/** Without a column for it, a pixel's place is known only where every scan is equally long. */
function scanPositions({ pixel, timeMs }: PixelRows, scanStart: Uint32Array): Float32Array {
  if (pixel) return keepWithin(new Float32Array(pixel), [0, Infinity]);
  const width = scanStart[1];
  const isRegular =
    width > 1 && scanStart.length > 2 && scanStart.every((start, scan) => start === scan * width);
  return new Float32Array(timeMs.length).map((_, row) => (isRegular ? row % width : NaN));
}

/** Follows each place in the scan from one scan to the next, so that a swath cut to a region is not misjudged. */
function passDirections(
  { timeMs, latDeg }: PixelRows,
  scanStart: Uint32Array,
  positions: Float32Array,
): Float32Array {
  const rises = new Float64Array(scanStart.length - 1);
  const last: { row: number; scan: number }[] = [];
  for (let scan = 0; scan < rises.length; scan++) {
    for (let row = scanStart[scan]; row < scanStart[scan + 1]; row++) {
      if (!(positions[row] < 10_000)) continue;
      const before = (last[Math.floor(positions[row])] ??= { row, scan });
      if (before.scan < scan && timeMs[row] - timeMs[before.row] < MAX_SCAN_GAP_MS) {
        rises[scan] += latDeg[row] - latDeg[before.row];
        rises[before.scan] += latDeg[row] - latDeg[before.row];
      }
      before.row = row;
      before.scan = scan;
    }
  }
  return Float32Array.from(rises, (rise) => (rise === 0 ? NaN : Number(rise > 0)));
}

/** Gathers rows into scans: runs of pixels that share one time. Rows without a time or a place are left out. */
export function blockOfRows(unordered: PixelRows): SwathBlock {
  const rows = inOrder(unordered);
  const { timeMs, ascending, latDeg, lonDeg, flags, tbK, eiaDeg, fields, rowId, lookAzimuthDeg } = rows;
  const scanStart = findScanStarts(rows);
  const firstRows = scanStart.subarray(0, -1);
  const scanPosition = scanPositions(rows, scanStart);
  return {
    scanTimeMs: gather(timeMs, firstRows),
    scanStart,
    ascending: ascending
      ? new Float32Array(gather(ascending, firstRows))
      : passDirections(rows, scanStart, scanPosition),
    ...{ latDeg, lonDeg, scanPosition, flags, tbK, eiaDeg, fields, rowId, lookAzimuthDeg },
  };
}
