import type { Column } from '../numerics/columns';
import { MINUTE_MS } from '../numerics/durations';
import { wrapLongitude } from '../numerics/sphere';

/** Longer than a sensor takes to pass over a cell, fore and aft looks included, and far shorter than an orbit. */
export const OVERPASS_MS = 10 * MINUTE_MS;
/** Two sensors in step match for ever, so their match-ups are cut into stretches of a quarter orbit. */
const LONGEST_CROSSING_MS = 25 * MINUTE_MS;

export interface Groups {
  /** Each row's group. */
  of: Int32Array;
  count: number;
}

export function cellOf(latDeg: number, lonDeg: number, boxDeg: number): number {
  const row = Math.min(Math.ceil(180 / boxDeg) - 1, Math.floor((latDeg + 90) / boxDeg));
  return row * Math.ceil(360 / boxDeg) + Math.floor((wrapLongitude(lonDeg) + 180) / boxDeg);
}

/** Rows share a box if they are in one cell and from the same overpass of each sensor. */
export function groupByOverpass(cell: Column, referenceMs: Column, targetMs: Column): Groups {
  const of = new Int32Array(cell.length);
  const firstRows = new Map<number, number[]>();
  let count = 0;
  const isSame = (a: number, b: number): boolean =>
    Math.abs(referenceMs[a] - referenceMs[b]) <= OVERPASS_MS &&
    Math.abs(targetMs[a] - targetMs[b]) <= OVERPASS_MS;
  for (let row = 0, first = -1; row < cell.length; row++) {
    if (first < 0 || cell[first] !== cell[row] || !isSame(first, row)) {
      const known = firstRows.get(cell[row]) ?? [];
      first = known.findLast((other) => isSame(other, row)) ?? row;
      if (first === row) {
        firstRows.set(cell[row], [...known, row]);
        of[row] = count++;
      }
    }
    of[row] = of[first];
  }
  return { of, count };
}

/** Numbers the meetings of the two orbits, for boxes in order of the reference's time. */
export function numberCrossings(referenceMs: Column, targetMs: Column): Float64Array {
  const crossing = new Float64Array(referenceMs.length);
  let open: { id: number; first: number; last: number }[] = [];
  let count = 0;
  for (let box = 0; box < crossing.length; box++) {
    open = open.filter(
      ({ first, last }) =>
        referenceMs[box] - referenceMs[last] <= OVERPASS_MS &&
        referenceMs[box] - referenceMs[first] <= LONGEST_CROSSING_MS,
    );
    let joined = open.find(({ last }) => Math.abs(targetMs[box] - targetMs[last]) <= 2 * OVERPASS_MS);
    if (!joined) open.push((joined = { id: count++, first: box, last: box }));
    joined.last = box;
    crossing[box] = joined.id;
  }
  return crossing;
}
