import { toCsv, type CsvValue } from '../../formats/writers/csv';

const RELEASE_AFTER_MS = 60_000;

/** Turns any label into the stem of a file name. */
export function fileStem(label: string): string {
  const words = label.toLowerCase().match(/[\p{L}\p{N}]+(\.\p{N}+)?/gu) ?? ['tiepoint'];
  return words.join('-').slice(0, 120);
}

export function download(content: Blob, fileName: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), RELEASE_AFTER_MS);
}

export function downloadCsv(label: string, header: string[], rows: Iterable<CsvValue[]>): void {
  download(new Blob([toCsv(header, rows)], { type: 'text/csv' }), `${fileStem(label)}.csv`);
}
