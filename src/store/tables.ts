import { TiepointError } from '../science/errors';
import { concatenate, totalLength } from '../science/numerics/tables';
import { database, keysUnder, write, type StoredTable } from './database';

const BLOB_ABOVE_BYTES = 60_000;

/** Takes an Arrow file whole or in parts. */
export function toStored(...parts: Uint8Array<ArrayBuffer>[]): StoredTable {
  return totalLength(parts) > BLOB_ABOVE_BYTES ? new Blob(parts) : concatenate(parts);
}

export async function getTableBytes(key: string): Promise<Uint8Array | undefined> {
  const stored = await (await database()).get('tables', key);
  return stored instanceof Blob ? new Uint8Array(await stored.arrayBuffer()) : stored;
}

export async function requireTableBytes(key: string): Promise<Uint8Array> {
  const bytes = await getTableBytes(key);
  if (!bytes)
    throw new TiepointError(
      'files-needed',
      'A file behind this step has been removed. Add it and calibrate again.',
    );
  return bytes;
}

export async function putTableBytes(key: string, ...parts: Uint8Array<ArrayBuffer>[]): Promise<void> {
  const stored = toStored(...parts);
  await write((transaction) => transaction.objectStore('tables').put(stored, key));
}

export async function tableKeys(prefix: string): Promise<Set<string>> {
  return new Set(await (await database()).getAllKeys('tables', keysUnder(prefix)));
}
