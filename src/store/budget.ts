import {
  database,
  keysUnder,
  write,
  type Payload,
  type StoredTable,
  type WriteTransaction,
} from './database';
import type { FileRecord } from './file-record';
import { JOINED_BY, TablePrefix, trackKey } from './keys';
import { getPreference } from './records';

export const BUDGET_KEY = 'storage-budget';
/** The bytes in `payloads`, kept in step with it so that no write has to add them up. */
export const USED_KEY = 'storage-used';

const MAX_DEFAULT_BUDGET_BYTES = 8e9;

/** By default half of the browser's quota, which leaves the rest to match-ups and runs. */
export async function budgetBytes(): Promise<number> {
  const chosen = await getPreference<number>(BUDGET_KEY);
  const quota = (await navigator.storage?.estimate())?.quota ?? Infinity;
  return chosen ?? Math.min(MAX_DEFAULT_BUDGET_BYTES, Math.floor(quota / 2));
}

export async function usedBytes(): Promise<number> {
  return (await getPreference<number>(USED_KEY)) ?? 0;
}

async function addUsed(transaction: WriteTransaction, bytes: number, budget = Infinity): Promise<boolean> {
  const preferences = transaction.objectStore('preferences');
  const used = (((await preferences.get(USED_KEY)) as number | undefined) ?? 0) + bytes;
  if (used > budget) return false;
  await preferences.put(used, USED_KEY);
  return true;
}

/** Stores the record, and the payload too if it fits. */
export async function putFile(
  transaction: WriteTransaction,
  record: FileRecord,
  payload: Payload | undefined,
  budget: number,
): Promise<FileRecord> {
  let saved = record;
  // What was made here cannot be dropped again, so the budget does not bind it.
  const limit = record.madeHere ? Infinity : budget;
  for (const kept of payload ? [payload, { ...payload, original: undefined }] : []) {
    const storedBytes = kept.blob.size + (kept.original?.size ?? 0);
    const stored = await addUsed(transaction, storedBytes, limit);
    saved = stored
      ? { ...record, stored, storedBytes, whyUnstored: undefined }
      : { ...record, whyUnstored: 'budget' };
    if (!stored) continue;
    await transaction.objectStore('payloads').put(kept, record.id);
    break;
  }
  await transaction.objectStore('files').put(saved, record.id);
  return saved;
}

/** Stores a file whole or not at all. If another worker or tab has read it meanwhile, that record stands. */
export async function saveFile(
  record: FileRecord,
  payload?: Payload,
  track?: StoredTable,
): Promise<{ record: FileRecord; isNew: boolean }> {
  const budget = await budgetBytes();
  return write(async (transaction) => {
    const known = await transaction.objectStore('files').get(record.id);
    if (known?.status === 'ok') {
      const wanted = known.stored === false ? payload : undefined;
      return { record: await putFile(transaction, known, wanted, budget), isNew: false };
    }
    if (known) await dropPayload(transaction, known);
    if (track) await transaction.objectStore('tables').put(track, trackKey(record.dataKey));
    return { record: await putFile(transaction, record, payload, budget), isNew: true };
  });
}

export async function getPayload(id: string): Promise<Payload | undefined> {
  return (await database()).get('payloads', id);
}

export async function dropPayload(transaction: WriteTransaction, record: FileRecord): Promise<void> {
  await transaction.objectStore('payloads').delete(record.id);
  await addUsed(transaction, -record.storedBytes);
}

async function dropTables(transaction: WriteTransaction, dataKeys: Set<string>): Promise<void> {
  const tables = transaction.objectStore('tables');
  const pairKeys = await tables.getAllKeys(keysUnder(TablePrefix.pairs));
  const orphans = pairKeys.filter((key) =>
    key.split('/').some((side) => side.split(JOINED_BY).some((part) => dataKeys.has(part))),
  );
  await Promise.all([...orphans, ...[...dataKeys].map(trackKey)].map((key) => tables.delete(key)));
}

/** Puts a new reading of a file in the place of the old, whose pairs go with it. A file removed meanwhile stays away. */
export async function replaceFile(
  record: FileRecord,
  payload?: Payload,
  track?: StoredTable,
): Promise<FileRecord> {
  const budget = await budgetBytes();
  return write(async (transaction) => {
    const known = await transaction.objectStore('files').get(record.id);
    if (!known) return record;
    await dropPayload(transaction, known);
    if (known.status === 'ok' && known.dataKey !== record.dataKey)
      await dropTables(transaction, new Set([known.dataKey]));
    if (track) await transaction.objectStore('tables').put(track, trackKey(record.dataKey));
    return putFile(
      transaction,
      { ...record, stored: record.stored && false, storedBytes: 0 },
      payload,
      budget,
    );
  });
}

/** Removes files with their pixels and pairs. Runs keep their own boxes. */
export function deleteFiles(ids: string[]): Promise<void> {
  return write(async (transaction) => {
    const files = transaction.objectStore('files');
    const dataKeys = new Set<string>();
    for (const id of ids) {
      const record = await files.get(id);
      if (!record) continue;
      dataKeys.add(record.dataKey);
      await Promise.all([dropPayload(transaction, record), files.delete(id)]);
    }
    await dropTables(transaction, dataKeys);
  });
}

/** Drops what can be computed again, and with `pixels` also the stored copies of swath files. */
export function releaseSpace(pixels: boolean): Promise<void> {
  return write(async (transaction) => {
    await transaction.objectStore('tables').delete(keysUnder(TablePrefix.cache));
    const files = transaction.objectStore('files');
    for (const record of pixels ? await files.getAll() : []) {
      if (record.kind !== 'swath' || !record.stored || record.madeHere) continue;
      await dropPayload(transaction, record);
      await files.put({ ...record, stored: false, storedBytes: 0, whyUnstored: 'dropped' }, record.id);
    }
  });
}
