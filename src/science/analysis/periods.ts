import { TiepointError } from '../errors';
import { DAY_MS, HOUR_MS } from '../numerics/durations';
import { parseUtc } from '../options/time';
import type { Interval } from '../options/time-window';

/** Over a shorter span, weather and the orbits' precession would pass for a drift. */
export const MIN_DRIFT_DAYS = 14;
/** 1970-01-05, the first Monday. */
const FIRST_MONDAY_MS = 4 * DAY_MS;

export const PERIODS = ['hour', 'day', 'week', 'month', 'year'] as const;
export type Period = (typeof PERIODS)[number];

/** ISO 8601, UTC. An `end` that is only a date includes that day. */
export interface NamedPeriod {
  name: string;
  start: string;
  end: string;
}

export function periodAround(timeMs: number, period: Period): Interval {
  if (period === 'month' || period === 'year') {
    const date = new Date(timeMs);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
    if (period === 'year') return { from: Date.UTC(year, 0), to: Date.UTC(year + 1, 0) };
    return { from: Date.UTC(year, month), to: Date.UTC(year, month + 1) };
  }
  const lengthMs = { hour: HOUR_MS, day: DAY_MS, week: 7 * DAY_MS }[period];
  const from = FIRST_MONDAY_MS + Math.floor((timeMs - FIRST_MONDAY_MS) / lengthMs) * lengthMs;
  return { from, to: from + lengthMs };
}

export function periodForSpan(spanMs: number): Period {
  if (spanMs < DAY_MS) return 'hour';
  if (spanMs < 45 * DAY_MS) return 'day';
  return spanMs < 300 * DAY_MS ? 'week' : 'month';
}

export function namedInterval({ name, start, end }: NamedPeriod): Interval {
  const interval = { from: parseUtc(start), to: parseUtc(end) + (end.length === 10 ? DAY_MS : 0) };
  if (interval.to <= interval.from)
    throw new TiepointError('bad-option', `The period "${name}" ends before it starts. Swap its dates.`);
  return interval;
}

/** "2008-04" for a month, and so on. */
export function periodName(start: string | undefined, period: Period | undefined): string {
  if (!start || !period) return 'All';
  return period === 'hour'
    ? `${start.slice(0, 10)} ${start.slice(11, 16)}`
    : start.slice(0, { year: 4, month: 7, week: 10, day: 10 }[period]);
}
