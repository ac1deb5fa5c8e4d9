import { decodeText } from '../../encodings';
import { plainText } from '../../plain-text';

export const [TAB, LF, CR, SPACE, QUOTE, HASH] = [9, 10, 13, 32, 34, 35];

/** Where the cell that begins at `start` ends: at a delimiter or a line end. -1 if the bytes run out first. */
export function cellEnd(bytes: Uint8Array, start: number, delimiter: number): number {
  let at = start;
  while (bytes[at] === SPACE && delimiter !== SPACE) at++;
  // A doubled quote closes and reopens, which comes to the same thing.
  while (bytes[at] === QUOTE) {
    at = bytes.indexOf(QUOTE, at + 1) + 1;
    if (at === 0) return -1;
  }
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === delimiter || byte === LF || byte === CR || (byte === TAB && delimiter === SPACE)) return at;
  }
  return -1;
}

export function cellText(bytes: Uint8Array, start: number, end: number): string {
  const text = plainText(decodeText(bytes.subarray(start, end)));
  const inner = /^=?"([^]*)"$/.exec(text)?.[1];
  return inner === undefined ? text : inner.replaceAll('""', '"').trim();
}

export function skipBlanks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

export const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

/** The start of the line after the line end at `at`. */
export const nextLine = (bytes: Uint8Array, at: number): number =>
  at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);

export interface Row {
  cells: string[];
  isComment: boolean;
  /** Where the next row starts. */
  next: number;
}

/** Undefined if the bytes end before the row does. Blanks as the delimiter count once, however many there are. */
export function splitRow(bytes: Uint8Array, start: number, delimiter: number): Row | undefined {
  const marker = /^"?(#+|%+|!|\/\/)(?!N\/A|[A-Z/0]+[!?])/.exec(
    String.fromCharCode(...bytes.subarray(skipBlanks(bytes, start), start + 16)),
  );
  if (marker && !marker[0].startsWith('"')) {
    // A comment ends with its line, whatever quotes it holds. It is split as well, since it may be the header.
    let end = start;
    while (end < bytes.length && !isLineEnd(bytes[end])) end++;
    if (end === bytes.length) return undefined;
    const text = bytes.subarray(skipBlanks(bytes, start) + marker[0].length, end + 1);
    return {
      cells: splitCells(text, 0, delimiter)?.cells ?? [],
      isComment: true,
      next: nextLine(bytes, end),
    };
  }
  const row = splitCells(bytes, start, delimiter);
  return row && { ...row, isComment: marker !== null };
}

function splitCells(bytes: Uint8Array, start: number, delimiter: number): Omit<Row, 'isComment'> | undefined {
  const cells: string[] = [];
  for (let at = start; ;) {
    if (delimiter === SPACE) at = skipBlanks(bytes, at);
    const end = cellEnd(bytes, at, delimiter);
    if (end < 0) return undefined;
    cells.push(end > at ? cellText(bytes, at, end) : '');
    if (isLineEnd(bytes[end])) return { cells, next: nextLine(bytes, end) };
    at = end + 1;
  }
}

/** The number of cells up to the last that is not empty. */
export const filledWidth = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;
