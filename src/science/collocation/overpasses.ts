import type { Column } from '../numerics/columns';
import { MINUTE_MS } from '../numerics/durations';
import { numberOverpasses } from './overpasses.generated';

/** Longer than a sensor takes to pass over a cell, fore and aft looks included, and far shorter than an orbit. */
export const OVERPASS_MS = 10 * MINUTE_MS;
/** Two sensors in step match for ever, so their match-ups are cut into stretches of a quarter orbit. */
const LONGEST_CROSSING_MS = 25 * MINUTE_MS;

export interface Groups {
  /** Each row's group. */
  of: Int32Array;
  count: number;
}

/** Rows share a box if they are in one cell and from the same overpass of each sensor. */
export function groupByOverpass(cell: Column, referenceMs: Column, targetMs: Column): Groups {
  const of = new Int32Array(cell.length);
  return { of, count: numberOverpasses(cell, referenceMs, targetMs, OVERPASS_MS, of) };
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
