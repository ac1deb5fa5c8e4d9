import { rowsWhere, takeRows } from '../../numerics/columns';
import { DAY_MS } from '../../numerics/durations';
import type { SamplePoints } from '../ancillary';

/** These bound the memory in use: the levels held for each point, and the files open at once. */
const MAX_POINTS = 25_000;
export const MAX_SPAN_MS = 4 * DAY_MS;

export interface TimeBatch {
  /** Where each point stands among those given. */
  rows: Uint32Array;
  /** In order of time. */
  points: SamplePoints & { timeMs: Float64Array };
}

/** Splits points into runs that are close in time. A point without a time or a position is in none. */
export function* timeBatches(points: SamplePoints): Generator<TimeBatch> {
  const { timeMs, latDeg, lonDeg, rowId, radiusKm } = points;
  const order = rowsWhere(
    timeMs.length,
    (row) => Number.isFinite(timeMs[row] + lonDeg[row]) && Math.abs(latDeg[row]) <= 90,
  ).sort((a, b) => timeMs[a] - timeMs[b] || a - b);
  for (let start = 0, end = 0; start < order.length; start = end) {
    const lastMs = timeMs[order[start]] + MAX_SPAN_MS;
    while (end < order.length && end - start < MAX_POINTS && timeMs[order[end]] <= lastMs) end++;
    const rows = order.subarray(start, end);
    yield {
      rows,
      points: {
        timeMs: takeRows(timeMs, rows),
        latDeg: takeRows(latDeg, rows),
        lonDeg: takeRows(lonDeg, rows),
        rowId: rowId && takeRows(rowId, rows),
        radiusKm,
      },
    };
  }
}
