import type { SwathGeometry } from '../swath/swath';
import { searchNearest } from './nearest.generated';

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

export function pointsOf({ scanTimeMs, scanStart, latDeg, lonDeg }: SwathGeometry): Points {
  const timeMs = new Float64Array(latDeg.length);
  scanTimeMs.forEach((time, scan) => timeMs.fill(time, scanStart[scan], scanStart[scan + 1]));
  return { timeMs, latDeg, lonDeg };
}

/**
 * For each query, the nearest point within `maxKm` among those within `maxMs`. Time is tested first: taking the
 * nearest and testing it afterwards would lose pairs at the window's edge. A tie goes to the earlier index.
 */
export function findNearest(queries: Points, points: Points, maxKm: number, maxMs: number): Nearest {
  const columns = ({ timeMs, latDeg, lonDeg }: Points): [Float64Array, Float32Array, Float32Array] => [
    timeMs,
    latDeg,
    lonDeg,
  ];
  const distanceKm = new Float32Array(queries.timeMs.length);
  return {
    partner: searchNearest(...columns(queries), ...columns(points), maxKm, maxMs, distanceKm),
    distanceKm,
  };
}
