import { DAY_MS } from '../../../science/numerics/durations';
import { clockMs, dayMs } from '../calendar';

export const DATE_ORDERS = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };
export type DateOrder = keyof typeof DATE_ORDERS;

export interface TimeStyle {
  /** For dates in figures that do not start with a full year. */
  order?: DateOrder;
  /** For times that name no zone. */
  offsetMs: number;
}

const ZONE = String.raw`(?: ?(?:z|utc?|gmt))?(?: ?([-+]\d{1,2}(?::?\d\d)?))?(?: ?\(?(?:utc|gmt)\)?)?`;
const CLOCK = new RegExp(
  String.raw`(?:^|[t _,]+|(?<=\d{4})[-:])(\d{1,2}):(\d{1,2})(?::(\d{1,2}(?:[.,]\d+)?))?(?: ?([ap])\.?m\b\.?)?(${ZONE})(?= |$)`,
);
const COMPACT = new RegExp(
  String.raw`^(\d{8}|\d{4}-\d\d-\d\d)[t _-]?(\d\d)(\d\d)(\d\d(?:[.,]\d+)?)?()(${ZONE})$`,
);
const ISO_UTC = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d(?:\.\d+)?)Z$/;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

/** `+09:00`, `-0330` or `9`. NaN for anything else. */
export function offsetToMs(text: string): number {
  const [, sign, hours, minutes = '0'] = /^([-+]?)(\d{1,2})(?::?(\d\d))?$/.exec(text) ?? [];
  return Number(hours) <= 14 ? (sign === '-' ? -1 : 1) * clockMs(Number(hours), Number(minutes), 0) : NaN;
}

const fullYear = (text: string): number =>
  text.length === 2
    ? Number(text) + (Number(text) < 70 ? 2000 : 1900)
    : text.length === 4
      ? Number(text)
      : NaN;

/** Midnight at the start of a date, in lower case. NaN if it is none, or needs an order and has none. */
function parseDate(text: string, order?: DateOrder): number {
  const date = text.replace(WEEKDAY, '').replace(/(?<=\d)(st|nd|rd|th)\b/, '');
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1) ?? date.match(/\d+|[a-z]+/g) ?? [];
  if (parts.length === 2 && parts[0].length === 4 && parts[1].length === 3) {
    const timeMs = dayMs(Number(parts[0]), 1, 1) + (Number(parts[1]) - 1) * DAY_MS;
    return new Date(timeMs).getUTCFullYear() === Number(parts[0]) ? timeMs : NaN;
  }
  if (parts.length !== 3) return NaN;
  const named = parts.findIndex((part) => MONTHS.includes(part.slice(0, 3)));
  const plainOrder = /^\d{4}$/.test(parts[0]) ? 'ymd' : (['mdy', 'dmy'][named] ?? order);
  if (!plainOrder) return NaN;
  const [year, month, day] = [...'ymd'].map((letter) => parts[plainOrder.indexOf(letter)]);
  return dayMs(fullYear(year), MONTHS.indexOf(month.slice(0, 3)) + 1 || Number(month), Number(day));
}

export const hasClock = (text: string): boolean =>
  CLOCK.test(text.toLowerCase()) || COMPACT.test(text.toLowerCase());

/** A date, with or without a time of day, as UTC. NaN if it cannot be read in this style. */
export function parseTime(text: string, { order, offsetMs }: TimeStyle): number {
  const iso = ISO_UTC.exec(text)?.map(Number);
  if (iso) return dayMs(iso[1], iso[2], iso[3]) + clockMs(iso[4], iso[5], iso[6]);
  if (text.length > 80) return NaN;
  const lower = text.toLowerCase().replace(/^'/, '').replace(/ +/g, ' ');
  const compact = COMPACT.exec(lower);
  const clock = compact ? compact.slice(1) : CLOCK.exec(lower);
  if (!clock) return parseDate(lower.replace(/ ?(z|utc)$/, ''), order) - offsetMs;
  const [, hours, minutes, seconds = '0', half, zone, offset] = clock;
  if (half && Number(hours) > 12) return NaN;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const date = compact ? compact[1] : lower.replace(CLOCK, ' ').trim();
  const zoneMs = offset ? offsetToMs(offset) : zone ? 0 : offsetMs;
  return parseDate(date, order) + clockMs(hour, Number(minutes), Number(seconds.replace(',', '.'))) - zoneMs;
}
