import { filled, type Column } from '../numerics/columns';
import { mapColumns } from '../numerics/nested-columns';
import { gather } from '../numerics/tables';
import { mainGrid, MAX_MODELLED_GHZ } from '../swath/grids';
import type { GridInfo, ScanRange, SwathBlock, SwathSource } from '../swath/swath';
import { lookAzimuths, scanSunAngles } from '../swath/viewing';
import { findNearest, pointsOf, type Points } from './nearest';
import { addFlags, identicalRows, scansOfRows, timeMeasured, timeSpanMs } from './pixels.generated';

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

/** The pixels that have a position, a time and at least one Tb. The others get a NaN time. */
export function measuredPoints({ scanTimeMs, scanStart, latDeg, lonDeg, tbK }: SwathBlock): Points {
  const timeMs = filled(latDeg.length, NaN);
  for (const values of tbK) if (timeMeasured(timeMs, values, scanTimeMs, scanStart) === 0) break;
  return { timeMs, latDeg, lonDeg };
}

function scansAround(scanTimeMs: Float64Array, timesMs: Float64Array): ScanRange | undefined {
  const [earliest, latest] = timeSpanMs(timesMs);
  const isNear = (timeMs: number): boolean =>
    timeMs >= earliest - OTHER_GRID_MS && timeMs <= latest + OTHER_GRID_MS;
  const start = scanTimeMs.findIndex(isNear);
  return start < 0 ? undefined : { start, end: scanTimeMs.findLastIndex(isNear) + 1 };
}

function addChannels(pixels: Pixels, grid: GridInfo, block: SwathBlock | undefined, rows: Column): void {
  const missing = new Float32Array(rows.length).fill(NaN);
  const taken =
    block && mapColumns({ tbK: block.tbK, eiaDeg: block.eiaDeg }, (column) => gather(column, rows));
  grid.channels.forEach(({ name }, channel) => {
    pixels.tbK[name] = taken?.tbK[channel] ?? missing;
    pixels.eiaDeg[name] = taken?.eiaDeg[channel] ?? missing;
  });
  if (block) addFlags(pixels.flags, block.flags, rows);
}

/** Grids often share their positions, and then no search is needed. */
function nearestRows(pixels: Pixels, other: SwathBlock): Int32Array {
  const { timeMs, latDeg, lonDeg, scanPosition } = pixels;
  const rows = identicalRows(
    timeMs,
    scanPosition,
    latDeg,
    lonDeg,
    other.scanTimeMs,
    other.scanStart,
    other.latDeg,
    other.lonDeg,
  );
  return rows.length === timeMs.length
    ? rows
    : findNearest(pixels, pointsOf(other), OTHER_GRID_KM, OTHER_GRID_MS).partner;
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
    else if (grid.channels.some(({ ghz }) => ghz <= MAX_MODELLED_GHZ)) {
      const range = scansAround(await source.scanTimesMs(index), pixels.timeMs);
      const other = range && (await source.block(index, range));
      addChannels(pixels, grid, other, other ? nearestRows(pixels, other) : rows);
    }
  }
  return pixels;
}
