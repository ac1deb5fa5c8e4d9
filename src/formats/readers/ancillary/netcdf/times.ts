import { DAY_MS } from '../../../../science/numerics/durations';
import type { Validity } from '../../../../science/state/fields/field';
import { dayAround, monthAround } from '../../../../science/state/fields/timing';
import type { ArrayFile } from '../../array-file';
import { dayMs } from '../../calendar';
import { FileError } from '../../reader';
import { countedTime } from '../../table/time-numbers';
import { quoted } from '../../message-text';
import { unpackedValues } from '../../unpacked-values';
import type { MapVariable } from './axes';
import { findCoordinate, type Coordinate } from './coordinates';

export interface Times extends Pick<Coordinate, 'axes' | 'indexAt'> {
  /** Absent for a time that is fill, or long before the satellites. */
  validities: (Validity | undefined)[];
  warning?: string;
}

type Period = (timeMs: number) => Validity;

const instant: Period = (timeMs) => ({ kind: 'instant', timeMs });
const TAKEN_AS_MONTHLY =
  'Every time in it is the first midnight of a month, so its fields are taken as monthly means.';

function clockOf({ variable }: Coordinate): (count: number) => number {
  const [units, calendar] = [variable.text('units'), variable.text('calendar') ?? 'standard'];
  // Monthly means of ERA5 were for a while dated by numbers such as 20240101.
  if (units === undefined)
    return (date) => dayMs(Math.floor(date / 1e4), Math.floor(date / 100) % 100, date % 100);
  const toTime = /standard|gregorian/i.test(calendar) ? countedTime(units) : undefined;
  if (toTime) return toTime;
  throw new FileError(
    `Its time is in ${quoted(units)} on the ${calendar} calendar, which gives no real date. ` +
      'Download fields for the days of your orbits.',
  );
}

/** What each time stands for, by what the file says of itself. */
function statedPeriod(file: ArrayFile, { variable }: MapVariable, time: Coordinate): Period | undefined {
  const title = file.text('title') ?? file.text('Title');
  const words = [variable.text('long_name'), title, time.variable.text('long_name')].join('\n');
  const stepType = variable.text('GRIB_stepType') ?? '';
  if (/,Diurnal,/.test(words)) {
    throw new FileError(
      "This is a month's mean for each hour of the day, which is not read. Download the hourly fields.",
    );
  }
  if (/\bmonthly\b/i.test(words) || /^avg(ua|id|ad|fc)$/.test(stepType)) return monthAround;
  if (time.variable.text('units') === undefined) return monthAround;
  if (/\bweekly\b/i.test(words)) {
    throw new FileError('This is a weekly mean, which is not read. Download the daily fields.');
  }
  // ERA5's daily statistics keep the step type of the hours that they are made from.
  const isDailyStatistic = time.variable.text('time_shift') !== undefined;
  if (isDailyStatistic || /(?<!x ?|sub-?)\bdaily\b|\bOISST\b|\bOI-?V2\b/i.test(words)) return dayAround;
  if (/analysed_sst$/.test(variable.path)) return dayAround;
  return stepType === 'instant' ? instant : undefined;
}

/** When each map of a variable is valid. Undefined if it has no time. */
export function findTimes(file: ArrayFile, map: MapVariable): Times | undefined {
  const time = findCoordinate(file, map, ['valid_time', ...map.dimensions, 'time'], (variable) =>
    variable.path === 'date' ? true : /\bsince\b/i.test(variable.text('units') ?? ''),
  );
  if (!time) return undefined;
  const toTime = clockOf(time);
  const timesMs = Array.from(time.values, toTime);
  const isMonthStart = (timeMs: number): boolean =>
    timeMs % DAY_MS === 0 && new Date(timeMs).getUTCDate() === 1;
  let period = statedPeriod(file, map, time);
  // A file that calls itself daily may still hold several times a day.
  if (period && new Set(timesMs.map((timeMs) => Math.floor(timeMs / DAY_MS))).size < timesMs.length)
    period = instant;
  const isMonthly = !period && timesMs.length > 1 && timesMs.every(isMonthStart);
  const bounds = file.variable(time.variable.text('bounds') ?? '');
  const edgesMs = bounds?.isNumeric ? unpackedValues(bounds).map(toTime) : [];
  const validities = timesMs.map((timeMs, i): Validity | undefined => {
    const [startMs, endMs] = [edgesMs[2 * i], edgesMs[2 * i + 1]];
    if (Number.isNaN(timeMs)) return undefined;
    if (!(endMs - startMs >= DAY_MS / 2)) return (period ?? (isMonthly ? monthAround : instant))(timeMs);
    // Tools give as the end either the last time that went into the mean, or the moment after it.
    return endMs - startMs < DAY_MS ? dayAround(timeMs) : { kind: 'period', startMs, endMs };
  });
  return {
    axes: time.axes,
    indexAt: time.indexAt,
    validities,
    warning: isMonthly ? TAKEN_AS_MONTHLY : undefined,
  };
}
