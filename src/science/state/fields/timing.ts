import type { Column } from '../../numerics/columns';
import { DAY_MS, HOUR_MS } from '../../numerics/durations';
import type { AncillaryIndex } from '../ancillary';
import type { Validity } from './field';

/** How far in time an analysis reaches. */
export const REACH_MS = 3 * HOUR_MS;
/** Two analyses this far apart are still interpolated. */
export const SHARING_MS = 2 * REACH_MS;

export type Span = [startMs: number, endMs: number];

/** A map that bears on a moment. One that is too far off to stand `alone` only shares with the other. */
export interface TimeShare {
  slot: number;
  weight: number;
  alone: boolean;
}

export function dayAround(timeMs: number): Validity {
  const startMs = Math.floor(timeMs / DAY_MS) * DAY_MS;
  return { kind: 'period', startMs, endMs: startMs + DAY_MS };
}

export function monthAround(timeMs: number): Validity {
  const date = new Date(timeMs);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  return { kind: 'period', startMs: Date.UTC(year, month), endMs: Date.UTC(year, month + 1) };
}

/** The first and last moment that a map describes; undefined for a climatology. */
export function spanOf(validity: Validity): Span | undefined {
  if (validity.kind === 'months') return undefined;
  return validity.kind === 'instant'
    ? [validity.timeMs, validity.timeMs]
    : [validity.startMs, validity.endMs];
}

/** The stretches of time between these maps that none of them reaches across. */
export function gapsBetween(validities: Validity[]): Span[] {
  const spans = validities.map(spanOf).filter((span) => span !== undefined);
  const gaps: Span[] = [];
  let reachedMs = NaN;
  for (const [startMs, endMs] of spans.sort(([a], [b]) => a - b)) {
    if (startMs - reachedMs > SHARING_MS) gaps.push([reachedMs, startMs]);
    if (!(endMs <= reachedMs)) reachedMs = endMs;
  }
  return gaps;
}

/** The last index whose value is at most `value`, or -1. */
export function lastAtMost(sorted: Column, value: number): number {
  let [low, high] = [-1, sorted.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

export function spanOfIndex({ startMs, endMs }: AncillaryIndex): Span {
  return [startMs ?? -Infinity, endMs ?? Infinity];
}

/** Whether any of the times, which are in order, lies in the span or within `reachMs` of it. */
export function comesWithin(timesMs: Column, [startMs, endMs]: Span, reachMs: number): boolean {
  return timesMs[lastAtMost(timesMs, endMs + reachMs)] >= startMs - reachMs;
}

function shareInstants(timesMs: number[], timeMs: number): TimeShare[] {
  const slot = lastAtMost(timesMs, timeMs);
  const sinceMs = timeMs - (timesMs[slot] ?? -Infinity);
  const untilMs = (timesMs[slot + 1] ?? Infinity) - timeMs;
  const gapMs = sinceMs + untilMs;
  if (sinceMs > 0 && gapMs <= SHARING_MS) {
    return [
      { slot, weight: untilMs / gapMs, alone: sinceMs <= REACH_MS },
      { slot: slot + 1, weight: sinceMs / gapMs, alone: untilMs <= REACH_MS },
    ];
  }
  if (sinceMs <= REACH_MS) return [{ slot, weight: 1, alone: true }];
  return untilMs <= REACH_MS ? [{ slot: slot + 1, weight: 1, alone: true }] : [];
}

/**
 * Says which of a series of maps apply at a moment. The maps are of one kind, and in order of time.
 * Analyses up to 6 h apart are interpolated; otherwise one holds for 3 h either side.
 */
export function timeSharer(slots: Validity[]): (timeMs: number) => TimeShare[] {
  const startsMs = slots.map((validity) => spanOf(validity)?.[0] ?? NaN);
  const whole = (slot: number): TimeShare[] => (slot < 0 ? [] : [{ slot, weight: 1, alone: true }]);
  if (slots[0].kind === 'instant') return (timeMs) => shareInstants(startsMs, timeMs);
  if (slots[0].kind === 'period') {
    const endsMs = slots.map((validity) => spanOf(validity)?.[1] ?? NaN);
    return (timeMs) => {
      const slot = lastAtMost(startsMs, timeMs);
      return whole(timeMs < endsMs[slot] ? slot : -1);
    };
  }
  return (timeMs) => {
    const month = new Date(timeMs).getUTCMonth() + 1;
    return whole(slots.findIndex((slot) => slot.kind === 'months' && slot.months.includes(month)));
  };
}
