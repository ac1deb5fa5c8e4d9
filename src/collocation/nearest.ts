import { chordToKm, KM_PER_DEGREE, kmToChord, RADIANS_PER_DEGREE } from '../numerics/sphere';
import type { SwathGeometry } from '../swath/swath';

/** A point with NaN in any column takes no part. */
export interface Points {
  timeMs: Float64Array;
  latDeg: Float32Array;
  lonDeg: Float32Array;
}

export interface Nearest {
  /** For each query, the index of its partner, or -1. */
  partner: Int32Array;
  distanceKm: Float32Array;
}

/** About one pixel of a conical imager to a cell. */
const CELL_DEG = 0.125;
const ROWS = 180 / CELL_DEG;
const STRIDE = 4;

const rowOf = (latDeg: number): number =>
  Math.max(0, Math.min(ROWS - 1, Math.floor((latDeg + 90) / CELL_DEG)));

/** A remainder is slow, and seldom needed. */
const wrapped = (column: number, columns: number): number =>
  (column >= 0 && column < columns ? column : (column + columns) % columns) | 0;

/** The cosine of each row's poleward edge, and as many columns as keep its cells about square. */
const ROW_COSINE = Float64Array.from({ length: ROWS }, (_, row) =>
  Math.cos((Math.abs(row + 0.5 - ROWS / 2) + 0.5) * CELL_DEG * RADIANS_PER_DEGREE),
);
const ROW_COLUMNS = Int32Array.from(ROW_COSINE, (cosine) =>
  Math.max(1, Math.floor((360 / CELL_DEG) * cosine)),
);

export function pointsOf({ scanTimeMs, scanStart, latDeg, lonDeg }: SwathGeometry): Points {
  const timeMs = new Float64Array(latDeg.length);
  scanTimeMs.forEach((time, scan) => timeMs.fill(time, scanStart[scan], scanStart[scan + 1]));
  return { timeMs, latDeg, lonDeg };
}

/** Points sorted into cells, row by row, so that a run of cells in one row is one run of memory. */
interface CellIndex {
  /** The first cell of each row; -1 for a row with no point. */
  rowStart: Int32Array;
  cellStart: Int32Array;
  /** x, y, z and time of each point, and its index before sorting. x is NaN until a search comes near. */
  packed: Float64Array;
  original: Int32Array;
}

function indexPoints({ timeMs, latDeg, lonDeg }: Points): CellIndex {
  const rowStart = new Int32Array(ROWS).fill(-1);
  const cellOf = new Int32Array(latDeg.length).fill(-1);
  let cells = 0;
  for (let i = 0; i < latDeg.length; i++) {
    if (Number.isNaN(latDeg[i] + lonDeg[i] + timeMs[i])) continue;
    const row = rowOf(latDeg[i]);
    const columns = ROW_COLUMNS[row];
    if (rowStart[row] < 0) {
      rowStart[row] = cells;
      cells += columns;
    }
    cellOf[i] = rowStart[row] + wrapped(Math.floor(((lonDeg[i] + 180) / 360) * columns), columns);
  }
  // Counts sit two places on, so that filling leaves each entry at its own cell's start.
  const cellStart = new Int32Array(cells + 2);
  for (let i = 0; i < cellOf.length; i++) if (cellOf[i] >= 0) cellStart[cellOf[i] + 2]++;
  for (let cell = 2; cell < cellStart.length; cell++) cellStart[cell] += cellStart[cell - 1];
  const original = new Int32Array(cellStart[cells + 1]);
  const packed = new Float64Array(original.length * STRIDE);
  for (let i = 0; i < cellOf.length; i++) {
    if (cellOf[i] < 0) continue;
    const place = cellStart[cellOf[i] + 1]++;
    original[place] = i;
    packed[place * STRIDE] = NaN;
    packed[place * STRIDE + 3] = timeMs[i];
  }
  return { rowStart, cellStart, packed, original };
}

function writePoint(into: Float64Array, at: number, latDeg: number, lonDeg: number): void {
  const z = Math.sin(latDeg * RADIANS_PER_DEGREE);
  const ring = Math.sqrt(1 - z * z);
  into[at] = ring * Math.cos(lonDeg * RADIANS_PER_DEGREE);
  into[at + 1] = ring * Math.sin(lonDeg * RADIANS_PER_DEGREE);
  into[at + 2] = z;
}

/**
 * For each query, the nearest point within `maxKm` among those within `maxMs`. Time is tested first: taking the
 * nearest and testing it afterwards would lose pairs at the window's edge. A tie goes to the earlier index.
 */
export function findNearest(queries: Points, points: Points, maxKm: number, maxMs: number): Nearest {
  const count = queries.latDeg.length;
  const nearest = { partner: new Int32Array(count).fill(-1), distanceKm: new Float32Array(count) };
  search(columnsOf(queries), columnsOf(points), indexPoints(points), { maxKm, maxMs }, nearest);
  return nearest;
}

/** One shape, whatever else the points carry, so that the search is compiled once. */
const columnsOf = ({ timeMs, latDeg, lonDeg }: Points): Points => ({ timeMs, latDeg, lonDeg });

function search(
  queries: Points,
  points: Points,
  { rowStart, cellStart, packed, original }: CellIndex,
  { maxKm, maxMs }: { maxKm: number; maxMs: number },
  { partner, distanceKm }: Nearest,
): void {
  const maxSquared = kmToChord(maxKm) ** 2;
  const maxDeg = maxKm / KM_PER_DEGREE;
  const here = new Float64Array(3);
  let previous = -1;

  for (let q = 0; q < partner.length; q++) {
    const lat = queries.latDeg[q];
    const lon = queries.lonDeg[q];
    const time = queries.timeMs[q];
    if (Number.isNaN(lat + lon + time)) continue;
    let best = -1;
    let bestSquared = maxSquared;
    let reachDeg = maxDeg;
    let located = false;

    // The last query's partner is usually close, and so narrows the search to a few cells.
    if (previous >= 0 && Math.abs(packed[previous * STRIDE + 3] - time) <= maxMs) {
      writePoint(here, 0, lat, lon);
      located = true;
      const squared = squaredChord(here, packed, previous * STRIDE);
      if (squared <= bestSquared) {
        best = previous;
        bestSquared = squared;
        // An arc is at most this much longer than its chord.
        reachDeg = (Math.sqrt(squared) * (1 + squared / 7)) / RADIANS_PER_DEGREE + 1e-6;
      }
    }

    const firstRow = rowOf(lat - reachDeg);
    const lastRow = rowOf(lat + reachDeg);
    const reachTurns = Math.min(0.5, reachDeg / Math.min(ROW_COSINE[firstRow], ROW_COSINE[lastRow]) / 360);
    const turns = (lon + 180) / 360;
    for (let row = firstRow; row <= lastRow; row++) {
      const base = rowStart[row];
      if (base < 0) continue;
      const columns = ROW_COLUMNS[row];
      const west = Math.floor((turns - reachTurns) * columns);
      let remaining = Math.min(columns, Math.floor((turns + reachTurns) * columns) - west + 1);
      // A second round takes the cells beyond the 180th meridian.
      for (let column = wrapped(west, columns); remaining > 0; column = 0) {
        const count = Math.min(remaining, columns - column);
        remaining -= count;
        const end = cellStart[base + column + count];
        for (let p = cellStart[base + column]; p < end; p++) {
          if (Math.abs(packed[p * STRIDE + 3] - time) > maxMs) continue;
          if (!located) writePoint(here, 0, lat, lon);
          located = true;
          if (Number.isNaN(packed[p * STRIDE])) {
            writePoint(packed, p * STRIDE, points.latDeg[original[p]], points.lonDeg[original[p]]);
          }
          const squared = squaredChord(here, packed, p * STRIDE);
          if (squared > bestSquared || (squared === bestSquared && best >= 0 && original[p] > original[best]))
            continue;
          best = p;
          bestSquared = squared;
        }
      }
    }

    previous = best;
    if (best < 0) continue;
    partner[q] = original[best];
    distanceKm[q] = chordToKm(Math.sqrt(bestSquared));
  }
}

function squaredChord(here: Float64Array, packed: Float64Array, at: number): number {
  const dx = packed[at] - here[0];
  const dy = packed[at + 1] - here[1];
  const dz = packed[at + 2] - here[2];
  return dx * dx + dy * dy + dz * dz;
}
