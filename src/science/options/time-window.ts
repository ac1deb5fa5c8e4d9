import * as v from 'valibot';
import { DAY_MS } from '../numerics/durations';
import { badOption } from './parse';
import { ISO_TEXT, parseUtc } from './time';

/** ISO 8601, UTC. Either may be left out. An `end` that is only a date includes that day. */
export interface TimeWindow {
  start?: string;
  end?: string;
}

/** From `from`, up to but without `to`. */
export interface Interval {
  from: number;
  to: number;
}

export const TIME_WINDOW = { start: v.optional(ISO_TEXT), end: v.optional(ISO_TEXT) };

export const isLimited = ({ start, end }: TimeWindow): boolean => Boolean(start ?? end);

export function intervalOf({ start, end }: TimeWindow): Interval {
  const from = start ? parseUtc(start) : -Infinity;
  const to = end ? parseUtc(end) + (end.trim().length === 10 ? DAY_MS : 0) : Infinity;
  if (to <= from) throw badOption('end', `The end, ${end}, must come after the start, ${start}.`);
  return { from, to };
}

export const holds = ({ from, to }: Interval, timeMs: number): boolean => timeMs >= from && timeMs < to;

/** To follow a verb: " from 2003-11-01 until 2003-11-08", or nothing. */
export function windowText({ start, end }: TimeWindow): string {
  return (start ? ` from ${start}` : '') + (end ? ` until ${end}` : '');
}
