import { DAY_MS } from '../../../science/numerics/durations';
import { clockMs, likelyTime } from '../calendar';
import { ask, FileError } from '../reader';
import type { PlannedColumn } from './column-plan';
import type { Label } from './column-roles';
import { parseNumber } from './number-text';
import { joinTexts, mapTexts, type TextColumn } from './raw-table';
import { chooseCountedTime, stepMs } from './time-numbers';
import { isNoTime, writtenTimesMs } from './time-strings';
import { hasClock } from './time-text';
import type { Reading } from './unit-conversion';

export const TIME_LABELS: string[] = [
  'time',
  'date',
  'year',
  'month',
  'day',
  'dayOfYear',
  'hour',
  'minute',
  'second',
  'millisecond',
  'secondOfDay',
] satisfies Label[];

type TimeColumn = PlannedColumn & { cells: TextColumn };
export type TimeColumns = Partial<Record<Label, TimeColumn>>;

const COMPACT_STAMP = /^(19|20)\d\d(0\d|1[0-2])[0-3]\d(\d{4}|\d{6}(\.\d+)?)?$/;
const BARE_CLOCK = /^t?\d{1,2}:[\d:.,]+( ?[ap]\.?m\.?)? ?(z|utc|gmt)? ?([-+][\d:]+)?$/i;

const firstText = ({ cells }: TimeColumn): string => cells.texts.find((text) => !isNoTime(text)) ?? '';

function numbersOf({ cells, name }: TimeColumn): Float64Array {
  return mapTexts(cells, (text) => {
    const value = parseNumber(text);
    if (value !== undefined) return value <= -99 ? NaN : value;
    throw new FileError(
      `${name} mixes numbers with text such as "${text.slice(0, 40)}". Write every time in the same way.`,
    );
  });
}

/** Zero is a fill value where the epoch lies far from the other times, and a time where they start from it. */
function isZeroFill(counts: Float64Array, toTime: (count: number) => number): boolean {
  let [least, most] = [Infinity, 0];
  for (const count of counts) {
    if (count > 0 && count < least) least = count;
    if (count > most) most = count;
  }
  const gapDays = (toTime(least) - toTime(0)) / DAY_MS;
  return gapDays > 100 || (gapDays > 1 && least > 2 * (most - least));
}

/** One column that holds whole times, written out or counted from an epoch. */
function wholeTimesMs(column: TimeColumn, reading: Reading, needsClock = true): Float64Array {
  const { name, unit, cells } = column;
  const first = firstText(column);
  const example = parseNumber(first);
  const isCounted = /since/i.test(reading.options.timeUnit ?? unit) || !COMPACT_STAMP.test(first);
  if (example === undefined || first === '' || !isCounted)
    return writtenTimesMs(cells, name, unit, reading, needsClock);
  if (cells.texts.every((text) => isNoTime(text) || /^\d[.,]\d{1,6}e\+?(09|1\d)$/i.test(text))) {
    throw new FileError(
      `${name} has been rounded to ${first}, which loses the time of day. Format the column as a whole number and save it again.`,
    );
  }
  const toTime = chooseCountedTime(example, name, unit, reading);
  const counts = numbersOf(column);
  const zeroMs = counts.includes(0) && isZeroFill(counts, toTime) ? NaN : toTime(0);
  return counts.map((count) => (count === 0 ? zeroMs : toTime(count)));
}

/** Dates in ISO form from a year and either a month and day or a day of the year. */
function calendarDates({ year, month, day, dayOfYear }: TimeColumns): TimeColumn | undefined {
  const parts = month && day ? [year, month, day] : [year, dayOfYear];
  if (!year || !parts.every((part) => part !== undefined)) return undefined;
  const cells = joinTexts(
    parts.map((part) => part.cells),
    (texts) => {
      if (texts.some(isNoTime)) return '';
      const [y, ...rest] = texts.map((text) => parseNumber(text) ?? text);
      const fullYear = typeof y === 'number' && y < 100 ? y + (y < 70 ? 2000 : 1900) : y;
      return [fullYear, ...rest.map((part) => String(part).padStart(rest.length === 1 ? 3 : 2, '0'))].join(
        '-',
      );
    },
  );
  return { ...year, name: 'the date', cells };
}

function countedClockMs(time: TimeColumn, reading: Reading): Float64Array {
  const unit = String(reading.options.timeUnit ?? time.unit).toLowerCase();
  const scale = stepMs(unit);
  if (scale !== undefined) return numbersOf(time).map((count) => Math.round(count * scale));
  if (unit === 'hhmmss')
    return numbersOf(time).map((n) => clockMs(Math.floor(n / 1e4), Math.floor(n / 100) % 100, n % 100));
  throw ask(
    `${time.name} holds numbers such as ${firstText(time)}, which could be a time of day in several ways.`,
    {
      option: 'timeUnit',
      prompt: `What does ${time.name} count?`,
      choices: [
        { value: 'seconds', label: 'Seconds since midnight' },
        { value: 'hours', label: 'Hours since midnight' },
        { value: 'hhmmss', label: 'Hours, minutes and seconds run together (HHMMSS)' },
      ],
      preview: reading.preview,
    },
  );
}

/** The time of day from columns of numbers, if there are any. */
function timesOfDayMs(columns: TimeColumns, reading: Reading): Float64Array | undefined {
  const { time, hour, minute, second, millisecond, secondOfDay } = columns;
  if (hour) {
    const [hours, minutes, seconds, milliseconds] = [hour, minute, second, millisecond].map(
      (part) => part && numbersOf(part),
    );
    return hours?.map((h, row) =>
      clockMs(h, minutes?.[row] ?? 0, (seconds?.[row] ?? 0) + (milliseconds?.[row] ?? 0) / 1000),
    );
  }
  if (secondOfDay) return numbersOf(secondOfDay).map((seconds) => Math.round(seconds * 1000));
  return time && countedClockMs(time, reading);
}

/** Each row's time, from whichever columns give it. NaN where it is missing. */
export function rowTimesMs(columns: TimeColumns, reading: Reading): Float64Array {
  const { time } = columns;
  const date = columns.date ?? calendarDates(columns);
  const first = time ? firstText(time) : '';
  if (time && BARE_CLOCK.test(first)) {
    if (!date)
      throw new FileError(
        `${time.name} holds times of day, such as ${first}, but no date. Add a date column, or write it like 2011-10-11T00:30:00Z.`,
      );
    const cells = joinTexts([date.cells, time.cells], (texts) =>
      texts.some(isNoTime) ? '' : `${texts[0].replace(/[ T]00?:00(:00)?$/, '')} ${texts[1]}`,
    );
    return writtenTimesMs(cells, `${date.name} and ${time.name}`, time.unit, reading);
  }
  const isWhole = (column: TimeColumn): boolean =>
    /since|tai|mjd/i.test(reading.options.timeUnit ?? column.unit) || !(Number(parseNumber(first)) <= DAY_MS);
  if (time && (!date || (first !== '' && isWhole(time)))) return wholeTimesMs(time, reading);
  if (!date) return new Float64Array();
  const hasOwnClock = date.cells.texts.some(
    (text) => hasClock(text) && !/[ T]00?:00(:00(\.0+)?)?Z?$/.test(text),
  );
  const clocksMs = hasOwnClock ? undefined : timesOfDayMs(columns, reading);
  const datesMs = wholeTimesMs(date, reading, !clocksMs);
  return clocksMs ? datesMs.map((dateMs, row) => likelyTime(dateMs + clocksMs[row])) : datesMs;
}
