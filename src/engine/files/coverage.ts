import { cellsOfArea, shareCell } from '../../science/collocation/globe-cells';
import { DAY_MS } from '../../science/numerics/durations';
import type { Area } from '../../science/state/ancillary';
import { REACH_MS } from '../../science/state/fields/timing';
import type { Coverage, FileRecord, FileReport, SwathRecord } from '../../store/file-record';
import { ancillaryFiles, mayHaveIds } from '../../store/sensor-list';

type Span = [startMs: number, endMs: number];

interface Orbit {
  record: SwathRecord;
  span: Span;
}

function isTimely({ ancillary }: FileRecord, { span: [startMs, endMs] }: Orbit): boolean {
  const {
    startMs: firstMs = -Infinity,
    endMs: lastMs = Infinity,
    gaps = [],
    months,
    isMean,
  } = ancillary ?? {};
  if (months) return [startMs, endMs].some((ms) => months.includes(new Date(ms).getUTCMonth() + 1));
  // A mean ends just before the next one starts.
  const [beforeMs, afterMs] = isMean ? [0, -1] : [REACH_MS, REACH_MS];
  return (
    firstMs - beforeMs <= endMs &&
    lastMs + afterMs >= startMs &&
    !gaps.some(([fromMs, toMs]) => fromMs + afterMs < startMs && endMs < toMs - beforeMs)
  );
}

/** Version 0.1.0 noted neither a grid's area nor a swath's cells. */
function covered(file: FileRecord, orbits: Orbit[]): Orbit[] {
  const area = file.ancillary?.area && cellsOfArea(file.ancillary.area);
  return orbits.filter(
    (orbit) => isTimely(file, orbit) && (!area || !orbit.record.cells || shareCell(area, orbit.record.cells)),
  );
}

/** The days that these spans touch, with runs of days as ranges. */
function datesOf(spans: Span[]): string[] {
  const runs: Span[] = [];
  for (const [first, last] of spans.map((span) => span.map((ms) => Math.floor(ms / DAY_MS)))) {
    const run = runs.at(-1);
    if (run && first <= run[1] + 1) run[1] = Math.max(run[1], last);
    else runs.push([first, last]);
  }
  const date = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
  return runs.map(([first, last]) => (first === last ? date(first) : `${date(first)} to ${date(last)}`));
}

const counted = (count: number): string => `${count} loaded orbit${count === 1 ? '' : 's'}`;

function areaText({ southDeg, northDeg, westDeg, eastDeg }: Area): string {
  const [south, north, west, east] = [southDeg, northDeg, westDeg, eastDeg].map((deg) =>
    Number(deg.toFixed(2)),
  );
  return `latitudes ${south}° to ${north}°, longitudes ${west}° to ${east}°`;
}

function coverageOf(file: FileRecord, orbits: Orbit[], toFetch: () => string[]): Coverage {
  if (orbits.length === 0) return { orbits: 0, text: 'No orbit is loaded yet.' };
  if (file.ancillary?.joinedById) {
    const { length } = orbits.filter(({ record }) => mayHaveIds(record));
    const text =
      length > 0
        ? `Joined by id, which ${counted(length)} may have.`
        : 'Covers no loaded orbit: none has an id column.';
    return { orbits: length, text };
  }
  const { length } = covered(file, orbits);
  if (length > 0)
    return {
      orbits: length,
      text: `Covers ${length < orbits.length ? `${length} of ` : ''}${counted(orbits.length)}.`,
    };
  const fetch = toFetch();
  const remedy = fetch.length > 0 ? `Fetch ${fetch.join(', ')} (UTC).` : 'Other files do.';
  const area = orbits.some((orbit) => isTimely(file, orbit)) && file.ancillary?.area;
  const why = area ? `: none of that time crosses its area (${areaText(area)})` : '';
  return { orbits: 0, fetch, text: `Covers no loaded orbit${why}. ${remedy}` };
}

/** Says of each ancillary file whether it reaches a loaded orbit. `records` are in order of time. */
export function withCoverage(reports: FileReport[], records: FileRecord[]): FileReport[] {
  const orbits = records
    .filter((record): record is SwathRecord => record.status === 'ok' && record.swath !== undefined)
    .map((record): Orbit => ({ record, span: [Date.parse(record.start), Date.parse(record.end)] }));
  const fields = new Map(ancillaryFiles(records).map((record) => [record.id, record]));
  const byVariables = new Map<string, string[]>();
  /** The dates of the orbits that no file with these variables covers. */
  const toFetch = ({ variables = [] }: FileRecord): string[] => {
    const key = variables.join();
    if (!byVariables.has(key)) {
      const alike = [...fields.values()].filter(
        (other) => variables.every((name) => other.variables?.includes(name)) && !other.ancillary?.joinedById,
      );
      const served = new Set(alike.flatMap((other) => covered(other, orbits)));
      byVariables.set(key, datesOf(orbits.filter((orbit) => !served.has(orbit)).map(({ span }) => span)));
    }
    return byVariables.get(key) as string[];
  };
  return reports.map((report) => {
    const file = fields.get(report.id);
    return file ? { ...report, coverage: coverageOf(file, orbits, () => toFetch(file)) } : report;
  });
}
