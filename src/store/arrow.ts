import { makeTable, tableFromIPC, tableToIPC } from 'apache-arrow';
import type { Table } from '../numerics/columns';

/** Arrow's writer merges neighbouring columns whose memory overlaps into one, and so writes a corrupt file. */
function withoutOverlaps(table: Table): Table {
  const buffers = Object.values(table).map(({ buffer }) => buffer);
  return Object.fromEntries(
    Object.entries(table).map(([name, column], index) => [
      name,
      column.buffer === buffers[index - 1] ? column.slice() : column,
    ]),
  );
}

/** An Arrow IPC file. */
export function tableToArrow(table: Table, metadata: Record<string, string> = {}): Uint8Array<ArrayBuffer> {
  const arrow = makeTable(withoutOverlaps(table));
  for (const [key, value] of Object.entries(metadata)) arrow.schema.metadata.set(key, value);
  return tableToIPC(arrow, 'file') as Uint8Array<ArrayBuffer>;
}

export function readArrow(bytes: Uint8Array): { table: Table; metadata: Map<string, string> } {
  const arrow = tableFromIPC(bytes);
  const table: Table = {};
  arrow.schema.fields.forEach((field, index) => {
    table[field.name] = arrow.numRows > 0 ? arrow.getChildAt(index)?.toArray() : new field.type.ArrayType(0);
  });
  return { table, metadata: arrow.schema.metadata };
}

export function arrowToTable(bytes: Uint8Array): Table {
  return readArrow(bytes).table;
}
