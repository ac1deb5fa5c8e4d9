import type { Column } from '../../science/numerics/columns';

/** Scans further apart than this are different stretches of the orbit. */
export const MAX_SCAN_GAP_MS = 120_000;

/** Per scan, 1 where a track's latitude rises and 0 where it falls, judged between neighbouring valid scans. */
export function ascendingScans(timeMs: Column, latDeg: Column): Float32Array {
  const ascending = new Float32Array(timeMs.length).fill(NaN);
  let previous = -1;
  for (let scan = 0; scan < timeMs.length; scan++) {
    if (Number.isNaN(timeMs[scan] + latDeg[scan])) continue;
    const stepMs = timeMs[scan] - timeMs[previous];
    if (Math.abs(stepMs) < MAX_SCAN_GAP_MS) {
      const rise = (latDeg[scan] - latDeg[previous]) * stepMs;
      ascending[scan] = rise === 0 ? ascending[previous] : Number(rise > 0);
      if (rise !== 0) ascending[previous] = ascending[scan];
    }
    previous = scan;
  }
  return ascending;
}
