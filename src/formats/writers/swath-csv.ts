import type { NamedChannel } from '../../science/sensors/channel';
import type { SwathBlock } from '../../science/swath/swath';
import { toCsv } from './csv';
import { locatedPixels, perPixel, swathColumns, type SwathBlocks, type SwathColumn } from './swath-columns';

const ROWS_PER_PART = 20_000;

function cellWriter({ words, decimals }: SwathColumn): (value: number) => string {
  if (words) return (value) => words[value] ?? '';
  const scale = 10 ** decimals;
  return (value) => (Number.isFinite(value) ? String(Math.round(value * scale) / scale) : '');
}

/** Only the label needs quoting, so rows are joined directly: an orbit has millions of cells. */
function* blockText(
  label: string,
  columns: SwathColumn[],
  block: SwathBlock,
  firstScan: number,
): Iterable<string> {
  const timeMs = perPixel(block, (scan) => block.scanTimeMs[scan]);
  const values = columns.map((column) => column.values(block, firstScan));
  const writers = columns.map(cellWriter);
  let lines: string[] = [];
  let [startMs, start] = [NaN, ''];
  for (const pixel of locatedPixels(block, timeMs)) {
    if (timeMs[pixel] !== startMs) {
      startMs = timeMs[pixel];
      start = `${label},${new Date(Math.round(startMs)).toISOString()}`;
    }
    let line = start;
    for (let c = 0; c < values.length; c++) line += `,${writers[c](values[c][pixel])}`;
    if (lines.push(`${line}\r\n`) < ROWS_PER_PART) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}

/** One row per pixel, in the layout that the table reader takes. */
export async function swathToCsv(
  sensorLabel: string,
  channels: NamedChannel[],
  blocks: SwathBlocks,
  isSimulated = false,
): Promise<Blob> {
  const label = toCsv(['sensor'], [[sensorLabel]]).replace(/^sensor\r?\n|\r?\n$/g, '');
  const parts: Blob[] = [];
  let columns: SwathColumn[] | undefined;
  let scans = 0;
  for await (const block of blocks) {
    columns ??= swathColumns(channels, block, isSimulated);
    for (const text of blockText(label, columns, block, scans)) parts.push(new Blob([text]));
    scans += block.scanTimeMs.length;
  }
  const names = (columns ?? swathColumns(channels)).map(({ name }) => name);
  return new Blob([toCsv(['sensor', 'time', ...names], []), ...parts], { type: 'text/csv' });
}
