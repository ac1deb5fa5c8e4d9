// The search behind nearest.ts: points sorted into cells, and each query's few cells searched. AssemblyScript.
import { Changed, Doubles, Floats, Integers } from '../numerics/columns.as';
import { EARTH_RADIUS_KM, KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../numerics/degrees';

/** About one pixel of a conical imager to a cell. */
const ROWS = 1440;
const CELL_DEG = 180 / <f64>ROWS;
const STRIDE = 4;

/** The cosine of each row's poleward edge, and as many columns as keep its cells about square. */
const ROW_COSINE = changetype<Doubles>(memory.data(8 * ROWS));
const ROW_COLUMNS = changetype<Integers>(memory.data(4 * ROWS));
for (let row = 0; row < ROWS; row++) {
  ROW_COSINE[row] = Math.cos((abs(row + 0.5 - ROWS / 2) + 0.5) * CELL_DEG * RADIANS_PER_DEGREE);
  ROW_COLUMNS[row] = max(1, <i32>((360 / CELL_DEG) * ROW_COSINE[row]));
}

function rowOf(latDeg: f64): i32 {
  return max(0, min(ROWS - 1, <i32>((latDeg + 90) / CELL_DEG)));
}

/** A remainder is slow, and seldom needed. */
function wrapped(column: i32, columns: i32): i32 {
  return <u32>column < <u32>columns ? column : ((column % columns) + columns) % columns;
}

/** A counting sort. Gives one group's rows after another's, and fills in where each ends. Group -1 is left out. */
function sortByGroup(groupOf: Integers, ends: Integers): Integers {
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) ends[groupOf[row]]++;
  let count = 0;
  for (let group = 0; group < ends.length; group++) {
    const size = ends[group];
    ends[group] = count;
    count += size;
  }
  const rows = new StaticArray<i32>(count);
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) rows[ends[groupOf[row]]++] = row;
  return rows;
}

/** Points sorted into cells, row by row, so that a run of cells in one row is one run of memory. */
class CellIndex {
  /** The first cell of each row; -1 for a row with no point. */
  rowStart: Integers;
  cellStart: Integers;
  /** x, y, z and time of each point, and its index before sorting. x is NaN until a search comes near. */
  packed: Doubles;
  original: Integers;

  constructor(
    timeMs: Doubles,
    readonly latDeg: Floats,
    readonly lonDeg: Floats,
  ) {
    const count = timeMs.length;
    const rowStart = new StaticArray<i32>(ROWS).fill(-1);
    const cellOf = new StaticArray<i32>(count);
    let cells = 0;
    for (let i = 0; i < count; i++) {
      cellOf[i] = -1;
      if (isNaN(latDeg[i] + lonDeg[i] + timeMs[i])) continue;
      const row = rowOf(latDeg[i]);
      const columns = ROW_COLUMNS[row];
      if (rowStart[row] < 0) {
        rowStart[row] = cells;
        cells += columns;
      }
      cellOf[i] = 1 + rowStart[row] + wrapped(<i32>floor(((<f64>lonDeg[i] + 180) / 360) * columns), columns);
    }
    // The groups are numbered from 1, so that each entry, the end of one cell, is the start of its own.
    const cellStart = new StaticArray<i32>(cells + 1);
    const original = sortByGroup(cellOf, cellStart);
    const packed = new StaticArray<f64>(original.length * STRIDE);
    for (let place = 0; place < original.length; place++) {
      packed[place * STRIDE] = NaN;
      packed[place * STRIDE + 3] = timeMs[original[place]];
    }
    this.rowStart = rowStart;
    this.cellStart = cellStart;
    this.original = original;
    this.packed = packed;
  }
}

function writePoint(into: Doubles, at: i32, latDeg: f64, lonDeg: f64): void {
  const z = Math.sin(latDeg * RADIANS_PER_DEGREE);
  const ring = sqrt(1 - z * z);
  NativeMath.sincos(lonDeg * RADIANS_PER_DEGREE);
  into[at] = ring * NativeMath.sincos_cos;
  into[at + 1] = ring * NativeMath.sincos_sin;
  into[at + 2] = z;
}

function squaredChord(here: Doubles, packed: Doubles, at: i32): f64 {
  const dx = packed[at] - here[0];
  const dy = packed[at + 1] - here[1];
  const dz = packed[at + 2] - here[2];
  return dx * dx + dy * dy + dz * dz;
}

/** Gives each query's partner, or -1, and fills `distanceKm`. The queries come first, then the points. */
export function searchNearest(
  timeMs: Doubles,
  latDeg: Floats,
  lonDeg: Floats,
  pointMs: Doubles,
  pointLatDeg: Floats,
  pointLonDeg: Floats,
  maxKm: f64,
  maxMs: f64,
  distanceKm: Changed<Floats>,
): Integers {
  const index = new CellIndex(pointMs, pointLatDeg, pointLonDeg);
  const partner = new StaticArray<i32>(timeMs.length).fill(-1);
  const packed = index.packed;
  const original = index.original;
  const maxChord = 2 * Math.sin(min(Math.PI, maxKm / EARTH_RADIUS_KM) / 2);
  const maxDeg = maxKm / KM_PER_DEGREE;
  const here = new StaticArray<f64>(3);
  let previous = -1;

  for (let q = 0; q < partner.length; q++) {
    const lat: f64 = latDeg[q];
    const lon: f64 = lonDeg[q];
    const time = timeMs[q];
    if (isNaN(lat + lon + time)) continue;
    let best = -1;
    let bestSquared = maxChord * maxChord;
    let reachDeg = maxDeg;
    let located = false;

    // The last query's partner is usually close, and so narrows the search to a few cells.
    if (previous >= 0 && abs(packed[previous * STRIDE + 3] - time) <= maxMs) {
      writePoint(here, 0, lat, lon);
      located = true;
      const squared = squaredChord(here, packed, previous * STRIDE);
      if (squared <= bestSquared) {
        best = previous;
        bestSquared = squared;
        // An arc is at most this much longer than its chord.
        reachDeg = (sqrt(squared) * (1 + squared / 7)) / RADIANS_PER_DEGREE + 1e-6;
      }
    }

    const firstRow = rowOf(lat - reachDeg);
    const lastRow = rowOf(lat + reachDeg);
    const reachTurns = min(0.5, reachDeg / min(ROW_COSINE[firstRow], ROW_COSINE[lastRow]) / 360);
    const turns = (lon + 180) / 360;
    for (let row = firstRow; row <= lastRow; row++) {
      const base = index.rowStart[row];
      if (base < 0) continue;
      const columns = ROW_COLUMNS[row];
      const west = <i32>floor((turns - reachTurns) * columns);
      let remaining = min(columns, <i32>floor((turns + reachTurns) * columns) - west + 1);
      // A second round takes the cells beyond the 180th meridian.
      for (let column = wrapped(west, columns); remaining > 0; column = 0) {
        const cells = min(remaining, columns - column);
        remaining -= cells;
        const end = index.cellStart[base + column + cells];
        for (let p = index.cellStart[base + column]; p < end; p++) {
          if (abs(packed[p * STRIDE + 3] - time) > maxMs) continue;
          if (!located) writePoint(here, 0, lat, lon);
          located = true;
          if (isNaN(packed[p * STRIDE]))
            writePoint(packed, p * STRIDE, index.latDeg[original[p]], index.lonDeg[original[p]]);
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
    const radians: f64 = 2 * Math.asin(min(1, sqrt(bestSquared) / 2));
    distanceKm[q] = <f32>(radians * EARTH_RADIUS_KM);
  }
  return partner;
}
