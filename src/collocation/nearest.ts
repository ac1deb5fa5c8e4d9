import { EARTH_RADIUS_KM } from '../numerics/sphere';
import { loopsOf } from '../numerics/wasm';
import type { SwathGeometry } from '../swath/swath';
import binary from './nearest.generated';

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

/** Columns are passed as their addresses. */
const loops = loopsOf<Record<'indexPoints' | 'search', (...values: number[]) => number>>(binary);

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
  const { exports, copyIn, view } = loops();
  const copied = ({ timeMs, latDeg, lonDeg }: Points): number[] => [
    latDeg.length,
    ...[timeMs, latDeg, lonDeg].map(copyIn),
  ];
  const count = queries.latDeg.length;
  const [partner, distanceKm] = [exports.allocate(4 * count), exports.allocate(4 * count)];
  const index = exports.indexPoints(...copied(points));
  exports.search(index, ...copied(queries), maxKm, maxMs, EARTH_RADIUS_KM, partner, distanceKm);
  return {
    partner: view(Int32Array, partner, count).slice(),
    distanceKm: view(Float32Array, distanceKm, count).slice(),
  };
}
