import type { Table } from '../numerics/columns';
import { arrowToTable, tableToArrow } from './arrow';
import { database, keysUnder, write, type StoredTable } from './database';

const BLOB_ABOVE_BYTES = 60_000;

export function toStored(arrow: Uint8Array<ArrayBuffer>): StoredTable {
  return arrow.length > BLOB_ABOVE_BYTES ? new Blob([arrow]) : arrow;
}

export async function getTableBytes(key: string): Promise<Uint8Array | undefined> {
  const stored = await (await database()).get('tables', key);
  return stored instanceof Blob ? new Uint8Array(await stored.arrayBuffer()) : stored;
}

export async function getTable(key: string): Promise<Table | undefined> {
  const bytes = await getTableBytes(key);
  return bytes && arrowToTable(bytes);
}

export async function requireTable(key: string): Promise<Table> {
  const table = await getTable(key);
  if (!table) throw new Error('A file behind this step was removed meanwhile. Calibrate again.');
  return table;
}

export async function putTable(key: string, table: Table): Promise<void> {
  const stored = toStored(tableToArrow(table));
  await write((transaction) => transaction.objectStore('tables').put(stored, key));
}

export async function tableKeys(prefix: string): Promise<Set<string>> {
  return new Set(await (await database()).getAllKeys('tables', keysUnder(prefix)));
}
