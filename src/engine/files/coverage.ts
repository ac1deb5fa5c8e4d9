import { DAY_MS } from '../../science/numerics/durations';
import { REACH_MS } from '../../science/state/fields/timing';
import type { Coverage, FileRecord, FileReport, SwathRecord } from '../../store/file-record';
import { mayHaveIds } from '../../store/sensor-list';

const MAX_LISTED = 6;

type Span = [startMs: number, endMs: number];

const spanOf = ({ start, end }: SwathRecord): Span => [Date.parse(start), Date.parse(end)];

function reaches({ ancillary }: FileRecord, [startMs, endMs]: Span): boolean {
  const { startMs: firstMs = -Infinity, endMs: lastMs = Infinity, gaps = [] } = ancillary ?? {};
  return (
    firstMs - REACH_MS <= endMs &&
    lastMs + REACH_MS >= startMs &&
    !gaps.some(([fromMs, toMs]) => fromMs + REACH_MS < startMs && endMs < toMs - REACH_MS)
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

function coverageOf(
  file: FileRecord,
  orbits: SwathRecord[],
  spans: Span[],
  toFetch: () => string[],
): Coverage {
  if (orbits.length === 0) return { orbits: 0, text: 'No orbit is loaded yet.' };
  if (file.ancillary?.joinedById) {
    const { length } = orbits.filter(mayHaveIds);
    const text =
      length > 0
        ? `Joined by id, which ${counted(length)} may have.`
        : 'Covers no loaded orbit: none has an id column.';
    return { orbits: length, text };
  }
  const { length } = spans.filter((span) => reaches(file, span));
  if (length > 0)
    return {
      orbits: length,
      text: `Covers ${length < orbits.length ? `${length} of ` : ''}${counted(orbits.length)} in time.`,
    };
  const fetch = toFetch();
  const more = fetch.length > MAX_LISTED ? ` and ${fetch.length - MAX_LISTED} more` : '';
  const remedy =
    fetch.length > 0
      ? `Fetch ${fetch.slice(0, MAX_LISTED).join(', ')}${more} (UTC), within 3 h of the orbits.`
      : 'Other files do.';
  return { orbits: 0, fetch, text: `Covers no loaded orbit. ${remedy}` };
}

/** Says of each ancillary file whether its times reach a loaded orbit. `records` are in order of time. */
export function withCoverage(reports: FileReport[], records: FileRecord[]): FileReport[] {
  const usable = records.filter(({ status }) => status === 'ok');
  const orbits = usable.filter((record): record is SwathRecord => record.swath !== undefined);
  const spans = orbits.map(spanOf);
  const fields = new Map(usable.filter(({ ancillary }) => ancillary).map((record) => [record.id, record]));
  const byVariables = new Map<string, string[]>();
  /** The dates of the orbits that no file with these variables covers. */
  const toFetch = ({ variables = [] }: FileRecord): string[] => {
    const key = variables.join();
    if (!byVariables.has(key)) {
      const alike = [...fields.values()].filter(
        (other) => variables.every((name) => other.variables?.includes(name)) && !other.ancillary?.joinedById,
      );
      byVariables.set(key, datesOf(spans.filter((span) => !alike.some((other) => reaches(other, span)))));
    }
    return byVariables.get(key) as string[];
  };
  return reports.map((report) => {
    const file = fields.get(report.id);
    return file ? { ...report, coverage: coverageOf(file, orbits, spans, () => toFetch(file)) } : report;
  });
}
