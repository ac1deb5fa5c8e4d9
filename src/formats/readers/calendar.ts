import { DAY_MS } from '../../science/numerics/durations';

/** From the first microwave imagers to well past the planned ones. A time outside is a fill value. */
const ERA_MS = [Date.UTC(1970, 0, 2), Date.UTC(2100, 0, 1)];

const TAI93_EPOCH_MS = Date.UTC(1993, 0, 1);
/** The first day after each leap second since that epoch, from the IERS list. */
const LEAP_DAYS_MS = '1993-07 1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01'
  .split(' ')
  .map((month) => Date.parse(`${month}-01`));

export const likelyTime = (timeMs: number): number =>
  timeMs >= ERA_MS[0] && timeMs < ERA_MS[1] ? timeMs : NaN;

/** Midnight UTC; NaN for a day that the calendar lacks. Months count from 1. */
export function dayMs(year: number, month: number, day: number): number {
  if (!(year >= 100 && month >= 1 && month <= 12 && day >= 1 && (year + month + day) % 1 === 0)) return NaN;
  const timeMs = Date.UTC(year, month - 1, day);
  return timeMs < Date.UTC(year, month, 1) ? timeMs : NaN;
}

/** Since midnight; NaN for a reading that no clock shows. A leap second runs on into the next minute. */
export function clockMs(hour: number, minute: number, second: number): number {
  const timeMs = Math.round(((hour * 60 + minute) * 60 + second) * 1000);
  const isShown = hour >= 0 && minute >= 0 && minute < 60 && second >= 0 && second < 61;
  return isShown && (hour < 24 || timeMs === DAY_MS) ? timeMs : NaN;
}

/** TAI93 counts seconds from 1993, leap seconds among them. */
export function tai93ToUtcMs(seconds: number): number {
  if (!(seconds > 0)) return NaN;
  let timeMs = TAI93_EPOCH_MS + Math.round(seconds * 1000);
  for (const leapMs of LEAP_DAYS_MS) if (timeMs >= leapMs + 1000) timeMs -= 1000;
  return likelyTime(timeMs);
}
