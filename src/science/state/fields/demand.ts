import { DAY_MS } from '../../numerics/durations';
import { recentValues } from '../../numerics/recent-values';
import { gridKey, type Demand, type Grid, type Validity } from './field';
import { stencilAt } from './stencil';
import { MAX_SPAN_MS, type TimeBatch } from './time-batches';
import { lastAtMost, SHARING_MS, spanOf, type Span } from './timing';

/** Every level and variable of an analysis asks for the same spans. */
const SPANS_KEPT = 1024;

/** For each of a series of maps, the times of the points that it can bear on, whatever other files join the series. */
export function reachesOf(validities: Validity[]): Span[] {
  const instants = validities.flatMap((validity) => (validity.kind === 'instant' ? validity.timeMs : []));
  const timesMs = Float64Array.from(new Set(instants)).sort();
  return validities.map((validity): Span => {
    if (validity.kind !== 'instant') return spanOf(validity) ?? [-Infinity, Infinity];
    const slot = lastAtMost(timesMs, validity.timeMs);
    return [
      Math.max(validity.timeMs - SHARING_MS, timesMs[slot - 1] ?? -Infinity),
      Math.min(validity.timeMs + SHARING_MS, timesMs[slot + 1] ?? Infinity),
    ];
  });
}

/** The times of every point that is in a batch for which a file of this span is opened. In whole days, to be shared. */
export function batchesAround([startMs, endMs]: Span): Span {
  const marginMs = MAX_SPAN_MS + SHARING_MS;
  return [
    Math.floor((startMs - marginMs) / DAY_MS) * DAY_MS,
    Math.ceil((endMs + marginMs) / DAY_MS) * DAY_MS,
  ];
}

function nodesUnder(batches: TimeBatch[], grid: Grid, [startMs, endMs]: Span): Uint32Array {
  const nodes = new Set<number>();
  for (const { timeMs, latDeg, lonDeg } of batches.map(({ points }) => points)) {
    for (let row = lastAtMost(timeMs, endMs); timeMs[row] >= startMs; row--) {
      const stencil = stencilAt(grid, latDeg[row], lonDeg[row]);
      stencil?.nodes.forEach((node, corner) => stencil.weights[corner] > 0 && nodes.add(node));
    }
  }
  return Uint32Array.from(nodes).sort();
}

export function demandOf(batches: TimeBatch[]): Demand {
  const known = recentValues<Uint32Array>(SPANS_KEPT);
  return {
    fromMs: -Infinity,
    nodes: (grid, span) => known(`${gridKey(grid)} ${span.join()}`, () => nodesUnder(batches, grid, span)),
  };
}
