import { likelyTime } from '../calendar';
import { formatCount } from '../limits';
import { ask, FileError } from '../reader';
import { quoted } from '../message-text';
import { isMissing } from './number-text';
import { mapTexts, type TextColumn } from './raw-table';
import { DATE_ORDERS, hasClock, offsetToMs, parseTime, type DateOrder, type TimeStyle } from './time-text';
import type { Reading } from './unit-conversion';

const NEEDS_ORDER = /^\D*\d{1,2}([-/. ]) ?\d{1,2}\1 ?\d{2,4}\b|^\d{1,2}:[\d:.]+ \d{1,2}[-/.]/;
const LOCAL_ZONE = /\b(local|lt|lst|[a-z]{1,2}[sd]t|[cew]et|msk)\b/i;

/** Fill values and zero dates are missing too. */
export const isNoTime = (text: string): boolean => isMissing(text) || /^(-9{2,}|0000-00|0$)/.test(text);

function zoneOffsetMs(name: string, unit: string, { options, preview }: Reading): number {
  const stated = options.utcOffset ?? /(?:utc|gmt) ?([-+][\d:]+)/i.exec(unit)?.[1];
  if (stated === undefined && !LOCAL_ZONE.test(unit)) return 0;
  const offsetMs = offsetToMs(String(stated));
  if (!Number.isNaN(offsetMs)) return offsetMs;
  throw ask(`${name} is in a local time whose offset from UTC is not known.`, {
    option: 'utcOffset',
    prompt: `How far ahead of UTC is ${name}?`,
    choices: [{ value: '+00:00', label: 'It is UTC' }],
    freeText: '+09:00',
    preview,
  });
}

/** The one order in which every date is valid, or on which all valid orders agree. */
function dateOrder(texts: string[], reading: Reading): DateOrder | undefined {
  const dates = texts.filter((text) => NEEDS_ORDER.test(text));
  if (dates.length === 0) return undefined;
  const all = Object.keys(DATE_ORDERS) as DateOrder[];
  const read = (text: string, order: DateOrder): number => parseTime(text, { order, offsetMs: 0 });
  const answer = all.find((order) => order === String(reading.options.dateOrder).toLowerCase());
  if (answer) return answer;
  const orders = all.filter((order) => dates.every((text) => !Number.isNaN(read(text, order))));
  const doubtful = dates.find((text) => orders.some((order) => read(text, order) !== read(text, orders[0])));
  if (doubtful === undefined) return orders[0] ?? all.find((order) => !Number.isNaN(read(dates[0], order)));
  const choices = orders.map((order) => {
    const day = new Date(read(doubtful, order)).toLocaleDateString('en-GB', {
      dateStyle: 'long',
      timeZone: 'UTC',
    });
    return { value: order, label: `${day} (${DATE_ORDERS[order]})` };
  });
  throw ask(
    `The date in ${quoted(doubtful)} is ambiguous: it could be ${choices.map(({ label }) => label).join(' or ')}.`,
    {
      option: 'dateOrder',
      prompt: `Which day is ${doubtful}?`,
      choices,
      preview: reading.preview,
    },
  );
}

/** Times written out, as UTC. With `needsClock` off, dates alone are taken as their midnight. */
export function writtenTimesMs(
  column: TextColumn,
  name: string,
  unit: string,
  reading: Reading,
  needsClock = true,
): Float64Array {
  const texts = column.texts.filter((text) => !isNoTime(text));
  const style: TimeStyle = { order: dateOrder(texts, reading), offsetMs: zoneOffsetMs(name, unit, reading) };
  const timesMs = mapTexts(column, (text, run) => {
    if (isNoTime(text)) return NaN;
    const timeMs = parseTime(text, style);
    if (!Number.isNaN(timeMs)) return likelyTime(timeMs);
    throw new FileError(
      `Row ${formatCount(column.starts[run] + 1)} of the data has ${quoted(text)} for ${name}, which is not a date and time. Write it like 2011-10-11T00:30:00Z.`,
    );
  });
  if (needsClock && texts.length > 0 && !texts.some(hasClock)) {
    throw new FileError(
      `${name} holds dates, such as ${quoted(texts[0])}, but no time of day. Write it like 2011-10-11T00:30:00Z.`,
    );
  }
  return timesMs;
}
