import { arrowToTable, tableToArrow } from '../formats/arrow';
import { hasCode } from '../science/errors';
import type { Table } from '../science/numerics/columns';
import { keyOf } from './hash';
import { TablePrefix } from './keys';
import { getTableBytes, putTableBytes } from './tables';
import { ALGORITHM } from './versions.generated';

export async function cacheKey(inputs: unknown): Promise<string> {
  return TablePrefix.cache + (await keyOf([ALGORITHM, inputs]));
}

/** For what can be computed again, so that a full store costs only time. */
export function putIfRoom(key: string, arrow: Uint8Array<ArrayBuffer>): Promise<void> {
  return putTableBytes(key, arrow).catch((error: Error) => {
    if (!hasCode(error, 'storage-full')) throw error;
  });
}

/** The stored Arrow file for `inputs`, computed first if there is none. */
export async function storedArrowCache(
  inputs: unknown,
  compute: () => Promise<Uint8Array<ArrayBuffer>>,
): Promise<Uint8Array> {
  const key = await cacheKey(inputs);
  const stored = await getTableBytes(key);
  if (stored) return stored;
  const arrow = await compute();
  await putIfRoom(key, arrow);
  return arrow;
}

export async function storedTableCache(
  inputs: unknown,
  compute: () => Table | Promise<Table>,
): Promise<Table> {
  return arrowToTable(await storedArrowCache(inputs, async () => tableToArrow(await compute())));
}
