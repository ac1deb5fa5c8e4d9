import { toCsv, type CsvValue } from '../../formats/writers/csv';
import { fileStem } from '../../formats/writers/file-stem';
import { caption, captionAround, fileLabelAround } from './caption';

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

/** The numbers of a chart or table on the page. Its caption fills a last column, so that it is still plain CSV. */
export function downloadFigureCsv(
  figure: HTMLElement,
  label: string,
  header: string[],
  rows: Iterable<CsvValue[]>,
): void {
  const about = captionAround(figure);
  const name = fileLabelAround(figure, label);
  if (about)
    downloadCsv(
      name,
      [...header, 'Made from'],
      Array.from(rows, (row) => [...row, caption(label, about)]),
    );
  else downloadCsv(name, header, rows);
}
