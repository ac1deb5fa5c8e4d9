import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { sharedPath } from '../support/shared';

export type RecordRow = Record<string, string | number>;

/** The rows of a real record in ../shared, for a test to cut up or to plant a fault in. */
export function recordRows(name: string): RecordRow[] {
  const text = gunzipSync(readFileSync(sharedPath('samples/records', name))).toString();
  const [header, ...lines] = text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(','));
  return lines.map((cells) => Object.fromEntries(header.map((column, at) => [column, cells[at]])));
}

export function tableFile(sensor: string, rows: RecordRow[]): File {
  const lines = rows.map((row) => Object.values({ ...row, sensor }).join(','));
  return new File([[Object.keys({ ...rows[0], sensor }).join(','), ...lines].join('\n')], `${sensor}.csv`);
}

/** Adds `errorK` of its time to every Tb of each row. */
export function planted(rows: RecordRow[], errorK: (timeMs: number) => number): RecordRow[] {
  return rows.map((row) => {
    const addedK = errorK(Date.parse(String(row.time)));
    const cells = Object.entries(row).map(([column, cell]) => [
      column,
      column.startsWith('tb_') && cell !== '' ? (Number(cell) + addedK).toFixed(3) : cell,
    ]);
    return Object.fromEntries(cells);
  });
}
