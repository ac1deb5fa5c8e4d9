import { hasMark } from '../bytes';
import { corruptTable } from './typed-table';

// The Arrow library trusts every count and offset in a file's metadata, and loops without end on a damaged one.
// This walks the same FlatBuffers first. Slot numbers are the order of fields in Arrow's Schema, Message and File.

const [SCHEMA, DICTIONARY_BATCH, RECORD_BATCH] = [1, 2, 3];
const MAX_FIELDS = 100_000;

function insist(holds: boolean): void {
  if (!holds) throw corruptTable('Arrow');
}

/** A FlatBuffers table. Reading outside `view` throws. */
class FlatTable {
  private readonly at: number;

  /** `pointer` is the place of the offset that leads to it. */
  constructor(
    private readonly view: DataView,
    pointer = 0,
  ) {
    this.at = this.follow(pointer);
  }

  private inside(at: number, bytes: number): number {
    insist(at >= 0 && at + bytes <= this.view.byteLength);
    return at;
  }

  private follow(pointer: number): number {
    const offset = this.view.getInt32(this.inside(pointer, 4), true);
    insist(offset > 0);
    return pointer + offset;
  }

  private place(slot: number): number | undefined {
    const slots = this.at - this.view.getInt32(this.inside(this.at, 4), true);
    const offset =
      4 + 2 * slot < this.view.getInt16(this.inside(slots, 2), true)
        ? this.view.getInt16(this.inside(slots + 4 + 2 * slot, 2), true)
        : 0;
    return offset === 0 ? undefined : this.at + offset;
  }

  byte(slot: number): number {
    const place = this.place(slot);
    return place === undefined ? 0 : this.view.getUint8(this.inside(place, 1));
  }

  long(slot: number): number {
    const place = this.place(slot);
    return place === undefined ? 0 : Number(this.view.getBigInt64(this.inside(place, 8), true));
  }

  table(slot: number): FlatTable {
    return new FlatTable(this.view, this.place(slot) ?? -1);
  }

  private items(slot: number, itemBytes: number): number[] {
    const place = this.place(slot);
    if (place === undefined) return [];
    const start = this.follow(place) + 4;
    const length = this.view.getUint32(this.inside(start - 4, 4), true);
    insist(start + length * itemBytes <= this.view.byteLength);
    return Array.from({ length }, (_, i) => start + i * itemBytes);
  }

  tables(slot: number): FlatTable[] {
    return this.items(slot, 4).map((pointer) => new FlatTable(this.view, pointer));
  }

  /** The 64-bit number with which each item of a vector starts. */
  longs(slot: number, itemBytes: number): number[] {
    return this.items(slot, itemBytes).map((place) =>
      Number(this.view.getBigInt64(this.inside(place, 8), true)),
    );
  }
}

/** Gives the number of columns. */
function checkSchema(schema: FlatTable): number {
  schema.tables(2);
  const fields = schema.tables(1);
  const columns = fields.length;
  for (const field of fields) {
    field.tables(6);
    for (const child of field.tables(5)) insist(fields.push(child) < MAX_FIELDS);
  }
  return columns;
}

function checkBatch(batch: FlatTable, columns: number): void {
  const rows = batch.long(0);
  insist(batch.longs(1, 16).filter((length) => length === rows).length >= columns);
  batch.longs(2, 16);
  batch.longs(4, 8);
}

function part(bytes: Uint8Array, start: number, end: number): DataView {
  insist(start >= 0 && start <= end && end <= bytes.length);
  return new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
}

const intAt = (bytes: Uint8Array, at: number): number => part(bytes, at, at + 4).getInt32(0, true);

/** Undefined at the mark that ends a stream. */
function checkMessage(
  bytes: Uint8Array,
  at: number,
  columns: number,
): { kind: number; header: FlatTable; end: number } | undefined {
  // Writers older than Arrow 0.15 put no marker before a message's length.
  const start = at + (intAt(bytes, at) === -1 ? 8 : 4);
  const bodyStart = start + intAt(bytes, start - 4);
  if (bodyStart === start) return undefined;
  const message = new FlatTable(part(bytes, start, bodyStart));
  const [kind, header, end] = [message.byte(1), message.table(2), bodyStart + message.long(3)];
  part(bytes, bodyStart, end);
  message.tables(4);
  if (kind === DICTIONARY_BATCH) checkBatch(header.table(1), 1);
  else if (kind === RECORD_BATCH) checkBatch(header, columns);
  else insist(kind === SCHEMA);
  return { kind, header, end };
}

function checkStream(bytes: Uint8Array): void {
  for (let at = 0, columns = 0; at < bytes.length;) {
    const message = checkMessage(bytes, at, columns);
    if (!message) return insist(at + 8 === bytes.length);
    if (message.kind === SCHEMA) columns = checkSchema(message.header);
    at = message.end;
  }
}

/** A file is read by its footer, which lists where each batch starts. */
function checkFile(bytes: Uint8Array): void {
  const end = bytes.length - 10;
  const footer = new FlatTable(part(bytes, end - intAt(bytes, end), end));
  const columns = checkSchema(footer.table(1));
  footer.tables(4);
  for (const [slot, kind] of [
    [2, DICTIONARY_BATCH],
    [3, RECORD_BATCH],
  ]) {
    const starts = footer.longs(slot, 24);
    insist(new Set(starts).size === starts.length);
    for (const at of starts) insist(checkMessage(bytes, at, columns)?.kind === kind);
  }
}

/** Throws a `FileError` unless the metadata of an IPC file or stream stays within its bounds. */
export function checkArrowMetadata(bytes: Uint8Array): void {
  (hasMark(bytes, 'ARROW1') ? checkFile : checkStream)(bytes);
}
