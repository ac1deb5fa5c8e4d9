import { toCsv, type CsvValue } from '../../formats/writers/csv';
import { fileStem } from '../../formats/writers/file-stem';

export { fileStem };

const RELEASE_AFTER_MS = 60_000;

export function download(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), RELEASE_AFTER_MS);
}

export function downloadCsv(label: string, header: string[], rows: Iterable<CsvValue[]>): void {
  download(new Blob([toCsv(header, rows)], { type: 'text/csv' }), `${fileStem(label)}.csv`);
}
