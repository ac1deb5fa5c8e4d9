import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileStem } from '../src/formats/writers/file-stem';
import type { Run } from '../src/science/calibration/run';
import type { Drafts } from './drafts';
import type { Flags } from './flags';
import type { HeadlessPage } from './headless-page';

const TABLES = ['biases', 'tiepoints'] as const;

/** One header, and every run's rows as the page writes them. */
async function joinedTable(page: HeadlessPage, runs: Run[], table: (typeof TABLES)[number]): Promise<string> {
  let [header, rows] = ['', ''];
  for (const { id } of runs) {
    const csv = await text(page.download('exportCsv', id, table));
    header ||= csv.slice(0, csv.indexOf('\n') + 1);
    if (!csv.startsWith(header)) throw new Error(`The targets' tables of ${table} have different columns.`);
    rows += csv.slice(header.length);
  }
  return header + rows;
}

/** Labels that differ only in case or punctuation still get files of their own. */
function stemsOf(runs: Run[]): string[] {
  const stems = runs.map(({ settings }) => fileStem(settings.target));
  return stems.map((stem, at) => (stems.indexOf(stem) < at ? `${stem}_${at + 1}` : stem));
}

export async function writeResults(
  page: HeadlessPage,
  runs: Run[],
  { out, period }: Flags,
  drafts: Drafts,
): Promise<void> {
  if (runs.length === 0) return;
  for (const [at, stem] of stemsOf(runs).entries()) {
    const { id } = runs[at];
    await drafts.write(
      join(out, `correction-${stem}.nc`),
      page.download('exportNetcdf', id, 'correction', { period }),
    );
    await drafts.write(join(out, `report-${stem}.html`), page.download('exportReport', id));
    await drafts.write(join(out, `settings-${stem}.json`), page.download('exportSettings', id));
  }
  // The biases appear last, so whatever waits for them finds the rest.
  for (const table of TABLES.toReversed())
    await drafts.write(join(out, `${table}.csv`), await joinedTable(page, runs, table));
}
