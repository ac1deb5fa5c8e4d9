import { DAY_MS } from '../../../science/numerics/durations';
import type { Attributed } from '../array-file';
import { clockMs, dayMs, likelyTime, tai93ToUtcMs } from '../calendar';
import { ask } from '../reader';
import { quoted } from '../message-text';
import { offsetToMs, parseTime } from './time-text';
import type { Reading } from './unit-conversion';

type ToTime = (count: number) => number;

const STEPS_MS: [RegExp, number][] = [
  [/^(ns|nanosec(ond)?s?)$/, 1e-6],
  [/^([uμµ]s|microsec(ond)?s?)$/, 1e-3],
  [/^(ms|msecs?|millisec(ond)?s?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, DAY_MS],
  [/^weeks?$/, 7 * DAY_MS],
];

const NAMED: Record<string, string> = {
  mjd: 'days since 1858-11-17',
  unix: 'seconds since 1970-01-01',
};

const CHOICES = [
  { value: 'seconds since 1970-01-01', label: 'Seconds since 1970 (Unix)' },
  { value: 'TAI93', label: 'Seconds since 1993, with leap seconds (TAI93)' },
  { value: 'seconds since 1987-01-01', label: 'Seconds since 1987' },
  { value: 'seconds since 2000-01-01', label: 'Seconds since 2000' },
  { value: 'seconds since 2000-01-01 12:00', label: 'Seconds since noon on 1 January 2000 (J2000)' },
  { value: 'days since 1899-12-30', label: 'Spreadsheet days' },
  { value: 'days since 1858-11-17', label: 'Modified Julian days' },
];

/** The first conical imager flew in 1978, so an earlier Unix time is counted from something else. */
const EARLIEST_UNIX_MS = Date.UTC(1978, 0, 1);

export const stepMs = (unit: string): number | undefined =>
  STEPS_MS.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];

/** The days of each month in the calendars of the CF conventions whose years are all alike. */
const COMMON_YEAR = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const FIXED_YEARS: [RegExp, number[]][] = [
  [/^(no_?leap|365_day)$/, COMMON_YEAR],
  [/^(all_leap|366_day)$/, COMMON_YEAR.with(1, 29)],
  [/^360_day$/, COMMON_YEAR.map(() => 30)],
];
const UNITS = /^(\S+) +(?:since|from|after) +(.+?)(?: \[(\w+) calendar\])?$/;
/** The conventions allow short fields and a zone with no sign, as in `1-1-1 0:0:0 0`. */
const EPOCH =
  /^(\d{4}$|\d{1,4}(?=-\d\d?-))(?:-(\d\d?)-(\d\d?))?(?:(?:t| +)(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?(?: ?z| ?utc?| ?gmt)?(?:(?: +|(?=[-+]))([-+]?\d\d?(?::?\d\d)?))?)?$/;

type CalendarDate = [year: number, month: number, day: number];

/** `Date.UTC` would take the years below 100 for the 1900s. */
const gregorianMs = ([year, month, day]: CalendarDate): number =>
  new Date(0).setUTCFullYear(year, month - 1, day);

function julianMs(date: CalendarDate): number {
  const century = Math.floor((date[0] - Number(date[1] <= 2)) / 100);
  return gregorianMs(date) + (century - Math.floor(century / 4) - 2) * DAY_MS;
}

/** From the time since midnight on the epoch's date to UTC. A date that the real calendar lacks is NaN. */
function calendarClock(calendar: string, epoch: CalendarDate): ToTime | undefined {
  const months = FIXED_YEARS.find(([pattern]) => pattern.test(calendar))?.[1];
  if (!(epoch[1] >= 1 && epoch[1] <= 12 && epoch[2] >= 1 && epoch[2] <= 31)) return undefined;
  if (!months) {
    if (!/^(standard|(proleptic_)?gregorian|utc)$/.test(calendar)) return undefined;
    // The standard calendar is the Julian one until October 1582.
    const isJulian = calendar !== 'proleptic_gregorian' && gregorianMs(epoch) < Date.UTC(1582, 9, 15);
    const epochMs = isJulian ? julianMs(epoch) : gregorianMs(epoch);
    return (sinceMs) => epochMs + sinceMs;
  }
  const daysBefore = (month: number): number => months.slice(0, month).reduce((sum, days) => sum + days, 0);
  const [starts, yearDays] = [months.map((_, month) => daysBefore(month)), daysBefore(12)];
  return (sinceMs) => {
    const elapsed = Math.floor(sinceMs / DAY_MS);
    const days = starts[epoch[1] - 1] + epoch[2] - 1 + elapsed;
    const years = Math.floor(days / yearDays);
    const month = starts.findLastIndex((start) => start <= days - years * yearDays);
    const day = days - years * yearDays - starts[month] + 1;
    return dayMs(epoch[0] + years, month + 1, day) + sinceMs - elapsed * DAY_MS;
  };
}

/** A variable's unit, with its calendar if it names one, as `countedTime` takes them. */
export function timeUnitOf(variable: Attributed): string {
  const unit = ['units', 'Units', 'UNIT', 'unit'].map(variable.text).find(Boolean)?.trim() ?? '';
  const calendar = variable.text('calendar')?.trim();
  const isPlain = !calendar || /^(standard|gregorian)$/i.test(calendar) || !/since/i.test(unit);
  return isPlain ? unit : `${unit} [${calendar} calendar]`;
}

/** For a unit in the style of the CF conventions, `seconds since 1987-01-01`, or a named one. */
export function countedTime(unit: string): ToTime | undefined {
  const text = unit.toLowerCase().trim();
  if (/tai ?93|tai.*1993|1993.*tai/.test(text)) return tai93ToUtcMs;
  const [, step = '', since = '', calendar = 'standard'] =
    UNITS.exec(Object.hasOwn(NAMED, text) ? NAMED[text] : text) ?? [];
  const parsedMs = parseTime(since, { offsetMs: 0 });
  const iso = Number.isNaN(parsedMs) ? since : new Date(parsedMs).toISOString().toLowerCase();
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, zone = '0'] = EPOCH.exec(iso) ?? [];
  const clock = calendarClock(calendar, [Number(year), Number(month), Number(day)]);
  const startMs = clockMs(Number(hour), Number(minute), Number(second)) - offsetToMs(zone);
  const scale = stepMs(step);
  if (!year || !clock || scale === undefined || Number.isNaN(startMs)) return undefined;
  return (count) => likelyTime(clock(Math.round(startMs + count * scale)));
}

/** How to read times given as numbers, of which `example` is one. */
export function chooseCountedTime(example: number, name: string, unit: string, reading: Reading): ToTime {
  const stated = reading.options.timeUnit ?? unit;
  const toTime = countedTime(String(stated));
  if (toTime) return toTime;
  const mayBeUnix = reading.options.timeUnit === undefined && !/since/i.test(unit) && !reading.isArrayFile;
  for (const step of mayBeUnix ? ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'] : []) {
    const unix = countedTime(`${step} since 1970-01-01`) as ToTime;
    if (!(unix(example) >= EARLIEST_UNIX_MS)) continue;
    const first = new Date(unix(example)).toISOString();
    reading.warnings.push(
      `${name} is read as ${step} since 1970, so ${example} is ${first}. If that is wrong, name the column "time (seconds since 1993-01-01)" or the like.`,
    );
    return unix;
  }
  const choices = CHOICES.flatMap(({ value, label }) => {
    const timeMs = (countedTime(value) as ToTime)(example);
    return Number.isNaN(timeMs)
      ? []
      : { value, label: `${label}: ${new Date(timeMs).toISOString().slice(0, 19)}Z` };
  });
  throw ask(
    `${name} holds numbers such as ${example}, and ${stated ? `the unit ${quoted(String(stated))} does not say` : 'nothing says'} from when they count.`,
    {
      option: 'timeUnit',
      prompt: `What does ${name} count?`,
      choices,
      freeText: 'seconds since 2011-10-11 00:00',
      preview: reading.preview,
    },
  );
}
