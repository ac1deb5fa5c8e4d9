import { KM_PER_DEGREE, wrapLongitude } from '../numerics/degrees';
import { longitudeReachDeg } from '../numerics/sphere';
import { CELLS_PER_DEGREE, LAND_RUNS } from './land-runs.generated';

const COLUMNS = 360 * CELLS_PER_DEGREE;

/** For each row from the north, the columns at which a run of sea or land ends. The first run is sea. */
const RUN_ENDS = LAND_RUNS.map((lengths) => {
  let end = 0;
  return lengths.map((length) => (end += length));
});

function rowHasLand(ends: number[], first: number, last: number): boolean {
  let [low, high] = [0, ends.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle] > first) high = middle;
    else low = middle + 1;
  }
  return low % 2 === 1 || ends[low] <= last;
}

/** Whether land lies in a rectangle or within `marginKm` of its sides. `eastDeg` may pass 180. */
export function hasLand(
  southDeg: number,
  northDeg: number,
  westDeg: number,
  eastDeg: number,
  marginKm: number,
): boolean {
  const rowOf = (latDeg: number): number =>
    Math.max(0, Math.min(RUN_ENDS.length - 1, Math.floor((90 - latDeg) * CELLS_PER_DEGREE)));
  const reachDeg = longitudeReachDeg(Math.max(-southDeg, northDeg), marginKm);
  const start = (wrapLongitude(westDeg - reachDeg) + 180) * CELLS_PER_DEGREE;
  const first = Math.min(COLUMNS - 1, Math.floor(start));
  const last = Math.floor(start + Math.min(360, eastDeg - westDeg + 2 * reachDeg) * CELLS_PER_DEGREE);
  const marginDeg = marginKm / KM_PER_DEGREE;
  for (let row = rowOf(northDeg + marginDeg); row <= rowOf(southDeg - marginDeg); row++) {
    if (rowHasLand(RUN_ENDS[row], first, Math.min(last, COLUMNS - 1))) return true;
    if (last >= COLUMNS && rowHasLand(RUN_ENDS[row], 0, Math.min(last - COLUMNS, COLUMNS - 1))) return true;
  }
  return false;
}

export function isNearLand(latDeg: number, lonDeg: number, km: number): boolean {
  return hasLand(latDeg, latDeg, lonDeg, lonDeg, km);
}
