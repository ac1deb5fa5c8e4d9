import { checkArraySize, checkLineLength, formatCount } from '../../limits';
import { FileError } from '../../reader';
import { quoted } from '../../text';
import { parseNumber } from '../number-text';
import type { ColumnRequest, RawColumn } from '../raw-table';
import { cellEnd, filledWidth, HASH, isLineEnd, nextLine, skipBlanks, SPACE, splitRow } from './cells';
import { ColumnSink } from './column-sink';
import type { Layout } from './layout';

const [BANG, PERCENT, COMMA, POINT, SLASH] = [33, 37, 44, 46, 47];
const FIRST_CAPACITY = 4096;
const IRREGULAR = -1;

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
    for (const { index, kind } of requests) this.sinks[index] = new ColumnSink(kind, layout.groupMark);
    this.line = layout.firstLine;
  }

  /** Takes the whole rows in `bytes`, and says where the rest starts. `isCut` marks a last line with no line end. */
  scan(bytes: Uint8Array, isCut = false): number {
    let at = 0;
    while (at < bytes.length) {
      if (isLineEnd(bytes[at])) {
        at = nextLine(bytes, at);
        this.line++;
        continue;
      }
      if (this.rows === this.capacity) this.grow(this.bytesRead + at);
      let next = this.takeRow(bytes, at);
      if (next === IRREGULAR) next = this.passRow(bytes, at, isCut);
      else this.rows++;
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

  /** The rows so far foretell the total, so the columns are seldom copied more than once. */
  private grow(bytesRead: number): void {
    checkArraySize('The table', this.rows + 1);
    const foretold = Math.min(
      this.rows * 1024,
      Math.ceil((this.rows * 1.05 * this.fileBytes) / (bytesRead + 1)),
    );
    this.capacity = Math.max(FIRST_CAPACITY, foretold, Math.ceil(this.rows * 1.25));
    for (const sink of this.sinks) sink?.resize(this.capacity);
  }

  /** Gives the start of the next row, or IRREGULAR for anything but a whole row of data. */
  private takeRow(bytes: Uint8Array, start: number): number {
    const { sinks, rows: row } = this;
    const { delimiter, groupMark } = this.layout;
    const decimalMark = groupMark === '.' && delimiter !== COMMA ? COMMA : POINT;
    const first = bytes[skipBlanks(bytes, start)];
    const mayBeComment = first === HASH || first === PERCENT || first === BANG || first === SLASH;
    if (mayBeComment && splitRow(bytes, start, delimiter)?.isComment !== false) return IRREGULAR;
    let at = start;
    for (let column = 0; column < sinks.length; column++) {
      if (column > 0 && isLineEnd(bytes[at++])) return IRREGULAR;
      if (delimiter === SPACE) {
        at = skipBlanks(bytes, at);
        if (isLineEnd(bytes[at])) return IRREGULAR;
      }
      const sink = sinks[column];
      let plainEnd = -1;
      if (sink)
        plainEnd = sink.isText
          ? sink.takeRepeat(row, bytes, at)
          : sink.takePlainNumber(row, bytes, at, decimalMark);
      if (plainEnd >= 0 && (bytes[plainEnd] === delimiter || isLineEnd(bytes[plainEnd]))) {
        at = plainEnd;
        continue;
      }
      const end = cellEnd(bytes, at, delimiter);
      if (end < 0 || sink?.takeCell(row, bytes, at, end) === false) return IRREGULAR;
      at = end;
    }
    if (isLineEnd(bytes[at])) return nextLine(bytes, at);
    // Spreadsheets pad rows with empty cells.
    const rest = splitRow(bytes, at + 1, delimiter);
    return rest && !rest.isComment && filledWidth(rest.cells) === 0 ? rest.next : IRREGULAR;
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
