import { checkArraySize, checkLineLength, formatCount } from '../../limits';
import { FileError } from '../../reader';
import { quoted } from '../../message-text';
import { parseNumber } from '../number-text';
import type { ColumnRequest, RawColumn } from '../raw-table';
import { filledWidth, SPACE, splitRow } from './cells';
import { columnSink, type ColumnSink } from './column-sink';
import { dataRows, type Run } from './data-rows';
import type { Layout } from './layout';

/**
 * Reads rows straight from bytes into typed columns. General CSV libraries make a string of every cell, which is
 * most of the cost when an orbit has tens of millions.
 */
export class RowScanner {
  private readonly sinks: (ColumnSink | undefined)[];
  private readonly notes = { count: 0, firstLine: 0 };
  private rows = 0;
  private capacity = 0;
  private line: number;
  private bytesRead = 0;

  constructor(
    private readonly layout: Layout,
    private readonly requests: ColumnRequest[],
    private readonly fileBytes: number,
  ) {
    this.sinks = layout.names.map(() => undefined);
    for (const { index, kind } of requests) this.sinks[index] = columnSink(kind, layout.groupMark);
    this.line = layout.firstLine;
  }

  /** Takes the whole rows in `bytes`, and says where the rest starts. `isCut` marks a last line with no line end. */
  scan(bytes: Uint8Array, isCut = false): number {
    const readRun = dataRows(bytes, this.layout, this.sinks);
    let at = 0;
    while (at < bytes.length) {
      const run = readRun(at);
      at = run.end;
      this.line += run.lines;
      this.keep(run, this.bytesRead + at);
      if (run.isFull || at === bytes.length) continue;
      const next = this.passRow(bytes, at, isCut);
      if (next === at) break;
      checkLineLength(next - at);
      this.line++;
      at = next;
    }
    this.bytesRead += at;
    return at;
  }

  finish(warnings: string[]): RawColumn[] {
    const { count, firstLine } = this.notes;
    if (count > 0) {
      warnings.push(
        `Lines that hold text and no data were skipped: ${formatCount(count)}, from line ${formatCount(firstLine)}.`,
      );
    }
    return this.requests.map(({ index }) => (this.sinks[index] as ColumnSink).finish(this.rows));
  }

  private keep({ rows, column }: Run, bytesRead: number): void {
    if (rows === 0) return;
    if (this.rows + rows > this.capacity) this.grow(this.rows + rows, bytesRead);
    this.sinks.forEach((sink, index) => sink?.take(column(index), this.rows));
    this.rows += rows;
  }

  /** The rows so far foretell the total, so the columns are seldom copied more than once. */
  private grow(rows: number, bytesRead: number): void {
    checkArraySize('The table', rows);
    const foretold = Math.min(rows * 1024, Math.ceil((rows * 1.05 * this.fileBytes) / bytesRead));
    this.capacity = Math.max(rows, foretold, Math.ceil(this.rows * 1.25));
    for (const sink of this.sinks) sink?.resize?.(this.capacity);
  }

  /** Steps over a blank row, a comment or a repeated header, stays at an unfinished row, and throws for a bad one. */
  private passRow(bytes: Uint8Array, start: number, isCut: boolean): number {
    const { names, units, delimiter } = this.layout;
    const row = splitRow(bytes, start, delimiter);
    if (!row) return start;
    const { cells, isComment, next } = row;
    const isHeader = cells.every((cell, i) => !cell || cell === names[i] || cell === units[i]);
    if (isComment || isHeader) return next;
    if (filledWidth(cells) <= 2 && /^[^\d]\S*\s|^\D+$/.test(cells[0]) && !isCut) {
      if (this.notes.count++ === 0) this.notes.firstLine = this.line;
      return next;
    }
    const where = `Line ${formatCount(this.line)}`;
    if (cells.length < names.length && isCut) {
      throw new FileError(
        `The file is truncated: it ends in the middle of ${where.toLowerCase()}. Download or export it again.`,
      );
    }
    const width =
      cells.length < names.length || delimiter === SPACE
        ? filledWidth(cells)
        : Math.max(names.length, filledWidth(cells));
    if (width !== names.length) {
      throw new FileError(
        `${where} has ${cells.length} cells where the header has ${names.length}. Mend or remove that line, and put quotes around cells that hold the delimiter.`,
      );
    }
    const bad = this.requests.find(
      ({ index, kind }) => kind.startsWith('float') && parseNumber(cells[index]) === undefined,
    );
    const index = bad?.index ?? 0;
    throw new FileError(
      `${where} holds ${quoted(cells[index])} in the column ${names[index]}, which is not a number. Mend it, or leave the cell empty if the value is missing.`,
    );
  }
}
