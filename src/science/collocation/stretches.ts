import type { TimeSpan } from '../orbits/spans';
import { OVERPASS_MS } from './overpasses';

/** The boxes whose reference's time lies in the span, and the granules that they are made from. */
export interface Stretch extends TimeSpan {
  granules: number[];
}

/** About four days of orbits. */
export const STRETCH_GRANULES = 64;
/** The parts of a box lie within an overpass of its first part. */
const MARGIN_MS = 3 * OVERPASS_MS;
/** The end of time, in a form that JSON keeps. */
const EVER_MS = Number.MAX_VALUE;

export const wholeStretch = (count: number): Stretch => ({
  startMs: -EVER_MS,
  endMs: EVER_MS,
  granules: Array.from({ length: count }, (_, at) => at),
});

/** Cuts time where every `size`th granule starts. A granule is given by the reference's times in its boxes, if it has any. */
export function cutStretches(spans: (TimeSpan | undefined)[], size: number): Stretch[] {
  const startsMs = spans.flatMap((span) => span?.startMs ?? []).sort((a, b) => a - b);
  const cutsMs = [-EVER_MS, ...startsMs.filter((_, at) => at > 0 && at % size === 0), EVER_MS];
  const stretches = cutsMs.slice(1).map((endMs, at) => {
    const startMs = cutsMs[at];
    const bears = (span?: TimeSpan): boolean =>
      span !== undefined && span.startMs < endMs + MARGIN_MS && span.endMs >= startMs - MARGIN_MS;
    return { startMs, endMs, granules: [...spans.keys()].filter((granule) => bears(spans[granule])) };
  });
  // Files that each span the whole record would be read again for every stretch.
  const reads = stretches.reduce((sum, { granules }) => sum + granules.length, 0);
  return reads > 2 * spans.length ? [wholeStretch(spans.length)] : stretches;
}
