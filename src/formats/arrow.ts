import {
  AsyncByteQueue,
  Field,
  makeData,
  makeVector,
  RecordBatch,
  RecordBatchFileWriter,
  RecordBatchReader,
  Schema,
  Struct,
} from 'apache-arrow';
import type { Table, TypedColumn } from '../science/numerics/columns';
import { concatenate, rowCount, splitEvenly } from '../science/numerics/tables';

type Bytes = Uint8Array<ArrayBuffer>;

/** Arrow's own sink copies the parts into one array, and corrupts neighbouring columns whose memory overlaps. */
class PartList extends AsyncByteQueue {
  readonly parts: Bytes[] = [];

  override write(part: Bytes): void {
    this.parts.push(part);
  }
}

/** An Arrow IPC file in parts, most of which are the columns' own memory. */
export function arrowParts(table: Table, metadata: Record<string, string> = {}): Bytes[] {
  const children = Object.values(table).map((column) => makeVector(column as Float64Array).data[0]);
  const fields = Object.keys(table).map(
    (name, at) => new Field(name, children[at].type, children[at].nullable),
  );
  const schema = new Schema(fields, new Map(Object.entries(metadata)));
  const sink = new PartList();
  const writer = new RecordBatchFileWriter().reset(sink, schema);
  writer.write(
    new RecordBatch(schema, makeData({ type: new Struct(fields), length: rowCount(table), children })),
  );
  writer.finish();
  return sink.parts;
}

export function tableToArrow(table: Table, metadata?: Record<string, string>): Bytes {
  return concatenate(arrowParts(table, metadata));
}

export function readArrow(bytes: Uint8Array): { table: Table; metadata: Map<string, string> } {
  const reader = RecordBatchReader.from(bytes).open();
  const { fields, metadata } = reader.schema;
  const batches = reader.readAll().filter(({ numRows }) => numRows > 0);
  const table: Table = {};
  fields.forEach(({ name, type }, at) => {
    // The values are padded to a multiple of eight bytes.
    const parts: TypedColumn[] = batches.map(({ data, numRows }) =>
      data.children[at].values.subarray(0, numRows),
    );
    table[name] = parts.length > 0 ? concatenate(parts) : new type.ArrayType(0);
  });
  return { table, metadata };
}

/** A table of doubles as one long column. With hundreds of short ones, describing them takes longer than the values. */
export function stackedToArrow(table: Record<string, Float64Array>): Bytes {
  const names = JSON.stringify(Object.keys(table));
  return tableToArrow({ values: concatenate(Object.values(table)) }, { names });
}

export function stackedFromArrow(bytes: Uint8Array): Table {
  const { table, metadata } = readArrow(bytes);
  const names = JSON.parse(metadata.get('names') ?? '[]') as string[];
  return Object.fromEntries(splitEvenly(table.values, names.length).map((column, at) => [names[at], column]));
}

export function arrowToTable(bytes: Uint8Array): Table {
  return readArrow(bytes).table;
}
