import type { Column } from '../numerics/columns';
import { wrapLongitude } from '../numerics/degrees';
import { MINUTE_MS } from '../numerics/durations';
import type { Groups } from './group-totals';

/** Longer than a sensor takes to pass over a cell, fore and aft looks included, and far shorter than an orbit. */
export const OVERPASS_MS = 10 * MINUTE_MS;
/** Two sensors in step match for ever, so their match-ups are cut into stretches of a quarter orbit. */
const LONGEST_CROSSING_MS = 25 * MINUTE_MS;

/** Numbers squares of `boxDeg` row by row, from the south pole and the 180th meridian. */
export function cellsOf(latDeg: Column, lonDeg: Column, boxDeg: number): Float64Array {
  const [rows, columns] = [Math.ceil(180 / boxDeg), Math.ceil(360 / boxDeg)];
  const cells = new Float64Array(latDeg.length);
  for (let at = 0; at < cells.length; at++) {
    const row = Math.min(rows - 1, Math.floor((latDeg[at] + 90) / boxDeg));
    cells[at] = row * columns + Math.floor((wrapLongitude(lonDeg[at]) + 180) / boxDeg);
  }
  return cells;
}

/** Rows share a box if they are in one cell and from the same overpass of each sensor. */
export function groupByOverpass(cell: Column, referenceMs: Column, targetMs: Column): Groups {
  const isSameOverpass = (a: number, b: number): boolean =>
    Math.abs(referenceMs[a] - referenceMs[b]) <= OVERPASS_MS &&
    Math.abs(targetMs[a] - targetMs[b]) <= OVERPASS_MS;
  const groups = { of: new Int32Array(cell.length), count: 0 };
  // A group is known by its first row, and a cell's groups are chained from the latest to the earliest.
  const latestInCell = new Map<number, number>();
  const earlierInCell = new Int32Array(cell.length);
  for (let row = 0, first = -1; row < cell.length; row++) {
    if (first < 0 || cell[first] !== cell[row] || !isSameOverpass(first, row)) {
      first = earlierInCell[row] = latestInCell.get(cell[row]) ?? -1;
      while (first >= 0 && !isSameOverpass(first, row)) first = earlierInCell[first];
      if (first < 0) {
        first = row;
        latestInCell.set(cell[row], row);
        groups.of[row] = groups.count++;
      }
    }
    groups.of[row] = groups.of[first];
  }
  return groups;
}

/** Numbers the meetings of the two orbits, for boxes in order of the reference's time. Each call goes on from the last. */
export function crossingCounter(): (referenceMs: Column, targetMs: Column) => Float64Array {
  let open: { id: number; firstMs: number; lastMs: number; targetMs: number }[] = [];
  let count = 0;
  return (referenceMs, targetMs) =>
    Float64Array.from(referenceMs, (timeMs, box) => {
      open = open.filter(
        ({ firstMs, lastMs }) => timeMs - lastMs <= OVERPASS_MS && timeMs - firstMs <= LONGEST_CROSSING_MS,
      );
      let joined = open.find((crossing) => Math.abs(targetMs[box] - crossing.targetMs) <= 2 * OVERPASS_MS);
      if (!joined) open.push((joined = { id: count++, firstMs: timeMs, lastMs: timeMs, targetMs: NaN }));
      joined.lastMs = timeMs;
      joined.targetMs = targetMs[box];
      return joined.id;
    });
}

export function numberCrossings(referenceMs: Column, targetMs: Column): Float64Array {
  return crossingCounter()(referenceMs, targetMs);
}
