import { DAY_MS } from '../../../science/numerics/durations';
import { likelyTime, tai93ToUtcMs } from '../calendar';
import { ask } from '../reader';
import { quoted } from '../message-text';
import { parseTime } from './time-text';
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

/** For a unit in the style of the CF conventions, `seconds since 1987-01-01`, or a named one. */
export function countedTime(unit: string): ToTime | undefined {
  const text = unit.toLowerCase().trim();
  if (/tai ?93|tai.*1993|1993.*tai/.test(text)) return tai93ToUtcMs;
  const [, step = '', since = ''] =
    /^(\S+) +(?:since|from|after) +(.+)$/.exec(Object.hasOwn(NAMED, text) ? NAMED[text] : text) ?? [];
  const epochMs = parseTime(/^\d{4}$/.test(since) ? `${since}-01-01` : since, { offsetMs: 0 });
  const scale = stepMs(step);
  if (scale === undefined || Number.isNaN(epochMs)) return undefined;
  return (count) => likelyTime(Math.round(epochMs + count * scale));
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
