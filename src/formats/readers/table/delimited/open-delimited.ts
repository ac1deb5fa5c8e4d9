import { concatenate } from '../../../../science/numerics/tables';
import type { Content } from '../../../content';
import { checkLineLength, checkUnpackedSize, LIMITS } from '../../limits';
import { FileError } from '../../reader';
import type { ColumnRequest, RawColumn, RawTable } from '../raw-table';
import { parseNumber } from '../number-text';
import { CR, LF, splitRow } from './cells';
import { findLayout, type Layout, type NameTest } from './layout';
import { RowScanner } from './row-scanner';
import { CHUNK_BYTES, utf8Chunks } from './utf8-chunks';

const LINE_END = Uint8Array.of(LF);
const PREVIEW_ROWS = 6;

function isText(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 1024);
  return head.filter((byte) => byte < 9 || (byte > 13 && byte < 26) || byte > 250).length * 25 <= head.length;
}

/** A file cut inside its very last number has all its cells, but 158.54 has become 15. */
function checkLastNumber(line: Uint8Array, { names, rows, delimiter }: Layout): void {
  const column = names.length - 1;
  const last = splitRow(line, 0, delimiter)?.cells[column] ?? '';
  // In a short file the sample ends with this very line.
  const earlier = rows.slice(0, -1);
  const least = Math.min(...earlier.map((cells) => parseNumber(cells[column] ?? '') ?? NaN));
  const hasDecimals = earlier.some((cells) => /[.,]/.test(cells[column]));
  if (!(hasDecimals && least > 20 && /^[1-9]\d*$/.test(last) && Number(last) < least / 4)) return;
  throw new FileError(
    `The file is truncated: it ends in the middle of a number, at ${last}. Download or export it again.`,
  );
}

/** The chunks of a file in memory already lie side by side. */
function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const { buffer, byteOffset, length } = first;
  const isAdjacent = buffer === second.buffer && byteOffset + length === second.byteOffset;
  return isAdjacent
    ? new Uint8Array(buffer, byteOffset, length + second.length)
    : concatenate([first, second]);
}

async function readColumns(
  blob: Content,
  layout: Layout,
  requests: ColumnRequest[],
  warnings: string[],
): Promise<RawColumn[]> {
  const scanner = new RowScanner(layout, requests, blob.size);
  let rest: Uint8Array | undefined;
  for await (const chunk of utf8Chunks(blob)) {
    const bytes = rest ? joined(rest, chunk) : chunk.subarray(layout.start);
    // Whole lines only. A CR at the very end may be half of a line end.
    const lastLf = bytes.lastIndexOf(LF);
    const end = (lastLf < 0 ? bytes.subarray(0, -1).lastIndexOf(CR) : lastLf) + 1;
    rest = bytes.subarray(scanner.scan(bytes.subarray(0, end)));
    checkLineLength(rest.length);
  }
  if (rest?.length) {
    const last = concatenate([rest, LINE_END]);
    if (rest.at(-1) !== CR) checkLastNumber(last, layout);
    if (scanner.scan(last, rest.at(-1) !== CR) < last.length) {
      throw new FileError(
        'The file ends inside a quoted cell: it is truncated, or a quotation mark is never closed. Export it again.',
      );
    }
  }
  return scanner.finish(warnings);
}

/** Refuses text that is over the limit by its first bytes, before anything has gone through it all. */
export async function checkTextSize(blob: Content): Promise<void> {
  if (blob.size <= LIMITS.unpackedBytes) return;
  const { value: head } = await utf8Chunks(blob).next();
  if (head && isText(head)) checkUnpackedSize(blob.size);
}

/** Delimited text as people save it. Undefined for a file that is not a table. */
export async function openDelimited(blob: Content, isKnown: NameTest): Promise<RawTable | undefined> {
  const { value: head } = await utf8Chunks(blob).next();
  if (!head || !isText(head)) return undefined;
  checkUnpackedSize(blob.size);
  const layout = findLayout(head.length < CHUNK_BYTES ? concatenate([head, LINE_END]) : head, isKnown);
  if (!layout) return undefined;
  const { names, units, rows } = layout;
  const warnings: string[] = [];
  return {
    names,
    units,
    preview: [names, ...rows.slice(0, PREVIEW_ROWS).map((cells) => cells.slice(0, names.length))],
    read: (requests) => readColumns(blob, layout, requests, warnings),
    warnings,
  };
}
