import type { Table } from '../numerics/columns';
import { QUOTA_MESSAGE } from './database';
import { keyOf } from './hash';
import { ALGORITHM_VERSION, TablePrefix } from './keys';
import { getTable, putTable } from './tables';

/** The stored table for `inputs`, computed first if there is none. */
export async function storedTableCache(
  inputs: unknown,
  compute: () => Table | Promise<Table>,
): Promise<Table> {
  const key = TablePrefix.cache + (await keyOf([ALGORITHM_VERSION, inputs]));
  const stored = await getTable(key);
  if (stored) return stored;
  const table = await compute();
  await putTable(key, table).catch((error: Error) => {
    // A full store only costs the time to compute it again.
    if (error.message !== QUOTA_MESSAGE) throw error;
  });
  return table;
}
