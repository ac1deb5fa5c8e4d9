import { concatenate } from '../../../numerics/tables';
import { checkLineLength, checkUnpackedSize } from '../../limits';
import { FileError } from '../../reader';
import type { ColumnRequest, RawColumn, RawTable } from '../raw-table';
import { CR, LF } from './cells';
import { findLayout, type Layout, type NameTest } from './layout';
import { RowScanner } from './row-scanner';
import { utf8Chunks } from './utf8-chunks';

const LINE_END = Uint8Array.of(LF);

function isText(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 1024);
  return head.filter((byte) => byte < 9 || (byte > 13 && byte < 26) || byte > 250).length * 25 <= head.length;
}

async function readColumns(
  blob: Blob,
  layout: Layout,
  requests: ColumnRequest[],
  warnings: string[],
): Promise<RawColumn[]> {
  const scanner = new RowScanner(layout, requests, blob.size);
  let rest: Uint8Array | undefined;
  for await (const chunk of utf8Chunks(blob)) {
    const bytes = rest ? concatenate([rest, chunk]) : chunk.subarray(layout.start);
    // Whole lines only. A CR at the very end may be half of a line end.
    const lastLf = bytes.lastIndexOf(LF);
    const end = (lastLf < 0 ? bytes.subarray(0, -1).lastIndexOf(CR) : lastLf) + 1;
    rest = bytes.subarray(scanner.scan(bytes.subarray(0, end)));
    checkLineLength(rest.length);
  }
  if (rest?.length) {
    const last = concatenate([rest, LINE_END]);
    if (scanner.scan(last, rest.at(-1) !== CR) < last.length) {
      throw new FileError(
        'The file ends inside a quoted cell: it is truncated, or a quotation mark is never closed. Export it again.',
      );
    }
  }
  return scanner.finish(warnings);
}

/** Delimited text as people save it. Undefined for a file that is not a table. */
export async function openDelimited(blob: Blob, isKnown: NameTest): Promise<RawTable | undefined> {
  const { value: head } = await utf8Chunks(blob).next();
  if (!head || !isText(head)) return undefined;
  checkUnpackedSize(blob.size);
  const layout = findLayout(concatenate([head, LINE_END]), isKnown);
  if (!layout) return undefined;
  const { names, units, rows } = layout;
  const warnings: string[] = [];
  return {
    names,
    units,
    preview: [names, ...rows.map((cells) => cells.slice(0, names.length))],
    read: (requests) => readColumns(blob, layout, requests, warnings),
    warnings,
  };
}
