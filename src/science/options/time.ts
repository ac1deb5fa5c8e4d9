import * as v from 'valibot';
import { TiepointError } from '../errors';

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;

function timeMsOf(text: string): number {
  const [, date, time = '00:00', zone = 'Z'] = ISO_TIME.exec(text.trim()) ?? [];
  const timeMs = Date.parse(`${date}T${time}${zone}`);
  // Date.parse turns 30 February into a day of March.
  return Number.isFinite(timeMs) && new Date(date).toISOString().startsWith(date) ? timeMs : NaN;
}

export const ISO_TEXT = v.custom<string>(
  (text) => typeof text === 'string' && Number.isFinite(timeMsOf(text)),
  'an ISO 8601 time, such as "2008-04-16T00:00:00Z"',
);

/** Unlike `Date.parse`, takes a time with no zone as UTC, and refuses a day that its month lacks. */
export function parseUtc(text: string): number {
  const timeMs = timeMsOf(text);
  if (Number.isFinite(timeMs)) return timeMs;
  throw new TiepointError(
    'bad-option',
    `"${text}" is not a time. Write it as 2003-11-01 or 2003-11-01T12:00Z.`,
  );
}
