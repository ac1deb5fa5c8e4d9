import { filled, type Column } from '../numerics/columns';
import { mapColumns } from '../numerics/nested-columns';
import { gather } from '../numerics/tables';
import { mainGrid } from '../swath/grids';
import type { GridInfo, ScanRange, SwathBlock, SwathSource } from '../swath/swath';
import { lookAzimuths, scanSunAngles } from '../swath/viewing';
import { findNearest, pointsOf, type Points } from './nearest';

/** Chosen pixels of a sensor, with every channel. Channels are keyed by name. */
export interface Pixels extends Points, Pick<SwathBlock, 'scanPosition' | 'flags' | 'fields' | 'rowId'> {
  ascending: Float32Array;
  lookAzimuthDeg: Float32Array;
  orbitPhaseDeg?: Float32Array;
  betaDeg?: Float32Array;
  tbK: Record<string, Float32Array>;
  eiaDeg: Record<string, Float32Array>;
}

/** The feeds of one instrument look a little apart, in place and so in time. */
const OTHER_GRID_KM = 25;
const OTHER_GRID_MS = 45_000;

/** Gives each pixel that has a Tb its scan's time, and says how many are still without one. */
function timeMeasured(
  timeMs: Float64Array,
  tbK: Float32Array,
  { scanTimeMs, scanStart }: SwathBlock,
): number {
  let lacking = 0;
  for (let scan = 0; scan < scanTimeMs.length; scan++) {
    for (let pixel = scanStart[scan]; pixel < scanStart[scan + 1]; pixel++) {
      if (!Number.isNaN(tbK[pixel])) timeMs[pixel] = scanTimeMs[scan];
      else if (Number.isNaN(timeMs[pixel])) lacking++;
    }
  }
  return lacking;
}

/** The pixels that have a position, a time and at least one Tb. The others get a NaN time. */
export function measuredPoints(block: SwathBlock): Points {
  const timeMs = filled(block.latDeg.length, NaN);
  for (const tbK of block.tbK) if (timeMeasured(timeMs, tbK, block) === 0) break;
  return { timeMs, latDeg: block.latDeg, lonDeg: block.lonDeg };
}

function scansOfRows(scanStart: Uint32Array, rows: Column): Int32Array {
  const scanOf = new Int32Array(scanStart[scanStart.length - 1]);
  for (let scan = 1; scan < scanStart.length - 1; scan++)
    scanOf.fill(scan, scanStart[scan], scanStart[scan + 1]);
  return gather(scanOf, rows);
}

function scansAround(scanTimeMs: Float64Array, timesMs: Float64Array): ScanRange | undefined {
  let [earliest, latest] = [Infinity, -Infinity];
  for (let pixel = 0; pixel < timesMs.length; pixel++) {
    if (timesMs[pixel] < earliest) earliest = timesMs[pixel];
    if (timesMs[pixel] > latest) latest = timesMs[pixel];
  }
  const isNear = (timeMs: number): boolean =>
    timeMs >= earliest - OTHER_GRID_MS && timeMs <= latest + OTHER_GRID_MS;
  const start = scanTimeMs.findIndex(isNear);
  return start < 0 ? undefined : { start, end: scanTimeMs.findLastIndex(isNear) + 1 };
}

function addFlags(flags: Uint8Array, others: Uint8Array, rows: Column): void {
  for (let pixel = 0; pixel < rows.length; pixel++) if (rows[pixel] >= 0) flags[pixel] |= others[rows[pixel]];
}

function addChannels(pixels: Pixels, grid: GridInfo, block: SwathBlock | undefined, rows: Column): void {
  const missing = new Float32Array(rows.length).fill(NaN);
  const taken =
    block && mapColumns({ tbK: block.tbK, eiaDeg: block.eiaDeg }, (column) => gather(column, rows));
  grid.channels.forEach(({ name }, channel) => {
    for (const key of ['tbK', 'eiaDeg'] as const) {
      const values = taken?.[key][channel] ?? missing;
      // Files that are joined by band may each hold a part of one channel.
      const before: Float32Array | undefined = pixels[key][name];
      pixels[key][name] = before?.map((value, row) => (Number.isNaN(value) ? values[row] : value)) ?? values;
    }
  });
  if (block) addFlags(pixels.flags, block.flags, rows);
}

/** Of tables that are joined by band, any one may hold the state. */
function addState(pixels: Pixels, { fields, rowId }: SwathBlock, rows: Column): void {
  const taken = mapColumns({ fields, rowId }, (column) => gather(column, rows));
  pixels.fields = { ...taken.fields, ...pixels.fields };
  pixels.rowId ??= taken.rowId;
}

/** The pixels' rows in another grid, if it has the same scan times and positions. */
function identicalRows(
  { timeMs, scanPosition, latDeg, lonDeg }: Pixels,
  other: SwathBlock,
): Int32Array | undefined {
  const firstRowAt = new Map(Array.from(other.scanTimeMs, (time, scan) => [time, other.scanStart[scan]]));
  const rows = new Int32Array(timeMs.length);
  let firstRow = NaN;
  for (let pixel = 0; pixel < rows.length; pixel++) {
    if (pixel === 0 || timeMs[pixel] !== timeMs[pixel - 1]) firstRow = firstRowAt.get(timeMs[pixel]) ?? NaN;
    const row = Math.floor(firstRow + scanPosition[pixel]);
    if (other.latDeg[row] !== latDeg[pixel] || other.lonDeg[row] !== lonDeg[pixel]) return undefined;
    rows[pixel] = row;
  }
  return rows;
}

/** Grids often share their positions, and then no search is needed. */
function nearestRows(pixels: Pixels, other: SwathBlock): Int32Array {
  return (
    identicalRows(pixels, other) ?? findNearest(pixels, pointsOf(other), OTHER_GRID_KM, OTHER_GRID_MS).partner
  );
}

/** `rows` index `block`, which is from the main grid. Each other grid gives its own nearest pixel. */
export async function gatherPixels(source: SwathSource, block: SwathBlock, rows: Column): Promise<Pixels> {
  const scans = scansOfRows(block.scanStart, rows);
  const { latDeg, lonDeg, scanPosition, flags, fields, rowId } = block;
  const perScan = { timeMs: block.scanTimeMs, ascending: block.ascending, ...scanSunAngles(block) };
  const pixels: Pixels = {
    ...mapColumns({ latDeg, lonDeg, scanPosition, flags, fields, rowId }, (column) => gather(column, rows)),
    ...mapColumns(perScan, (column) => gather(column, scans)),
    lookAzimuthDeg: block.lookAzimuthDeg
      ? gather(block.lookAzimuthDeg, rows)
      : lookAzimuths(block, rows, scans),
    tbK: {},
    eiaDeg: {},
  };
  const main = mainGrid(source.info);
  for (const [index, grid] of source.info.grids.entries()) {
    if (index === main) addChannels(pixels, grid, block, rows);
    else {
      const range = scansAround(await source.scanTimesMs(index), pixels.timeMs);
      const other = range && (await source.block(index, range));
      const nearest = other ? nearestRows(pixels, other) : new Int32Array(rows.length).fill(-1);
      addChannels(pixels, grid, other, nearest);
      // Every part of the result must have the same columns, also where this band has no scan.
      if (grid.name === 'Table')
        addState(pixels, other ?? (await source.block(index, { start: 0, end: 1 })), nearest);
    }
  }
  return pixels;
}
