import { requireVariable, type ArrayFile, type Variable } from '../../array-file';
import { clockMs, dayMs, likelyTime, tai93ToUtcMs } from '../../calendar';
import { countedTime, timeUnitOf } from '../../table/time-numbers';
import { unpackedValues } from '../../unpacked-values';
import { withShape } from '../scan-arrays';

/** One of the groups S1, S2... */
export interface SwathGroup {
  name: string;
  find(path: string): Variable | undefined;
  require(path: string): Variable;
  /** An attribute, with or without the group's name in front. */
  text(attribute: string): string | undefined;
}

/** Subsetting services may flatten `S1/ScanTime/Year` to `S1_ScanTime_Year`. */
export function swathGroups(file: ArrayFile): SwathGroup[] {
  const names = new Set(file.children().flatMap((child) => /^S\d+(?=_|$)/.exec(child) ?? []));
  return [...names]
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => {
      const find = (path: string): Variable | undefined =>
        file.variable(`${name}/${path}`) ?? file.variable(`${name}/${path}`.replaceAll('/', '_'));
      const owner = file.group(name) ?? file;
      return {
        name,
        find,
        require: (path) => find(path) ?? requireVariable(file, `${name}/${path}`),
        text: (attribute) => owner.text(`${name}_${attribute}`) ?? owner.text(attribute),
      };
    });
}

/** GPS time was 8 s ahead of UTC when TAI93 began. */
const TAI93_IN_GPS_S = (Date.UTC(1993, 0, 1) - Date.UTC(1980, 0, 6)) / 1000 + 8;

/** Subsetting services put one count in the place of `ScanTime`. PPS's own, which names no epoch, is GPS time. */
function countedTimesMs(group: SwathGroup, scanCount: number): Float64Array | undefined {
  const counts = ['timeMidScan', 'navigation/timeMidScan', 'time'].map(group.find).find(Boolean);
  if (!counts) return undefined;
  const stated = countedTime(timeUnitOf(counts));
  if (!stated && !counts.path.endsWith('timeMidScan')) return undefined;
  return unpackedValues(withShape(counts, [scanCount])).map((count) =>
    stated ? stated(count) : tai93ToUtcMs(count - TAI93_IN_GPS_S),
  );
}

export function scanTimesMs(group: SwathGroup, scanCount: number): Float64Array {
  const hasCalendar = ['Year', 'Second'].every((field) => group.find(`ScanTime/${field}`));
  return (hasCalendar ? undefined : countedTimesMs(group, scanCount)) ?? calendarTimesMs(group, scanCount);
}

function calendarTimesMs(group: SwathGroup, scanCount: number): Float64Array {
  const read = (field: string): ArrayLike<number> =>
    withShape(group.require(`ScanTime/${field}`), [scanCount]).read();
  const [year, month, day, hour, minute, second] = 'Year Month DayOfMonth Hour Minute Second'
    .split(' ')
    .map(read);
  const milliseconds = group.find('ScanTime/MilliSecond') && read('MilliSecond');
  const timesMs = new Float64Array(scanCount);
  for (let i = 0, midnightMs = NaN; i < scanCount; i++) {
    if (i === 0 || day[i] !== day[i - 1] || month[i] !== month[i - 1] || year[i] !== year[i - 1])
      midnightMs = dayMs(year[i], month[i], day[i]);
    const seconds = second[i] + Math.max(0, milliseconds?.[i] ?? 0) / 1000;
    timesMs[i] = likelyTime(midnightMs + clockMs(hour[i], minute[i], seconds));
  }
  return timesMs;
}
