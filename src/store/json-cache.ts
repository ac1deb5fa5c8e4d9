import { hasCode } from '../science/errors';
import { fromJson, toJson } from './json';
import { cacheKey } from './table-cache';
import { getTableBytes, putTableBytes } from './tables';

/** A small result among the cached tables. Like them it is keyed by the code's version, and may be freed. */
export async function cachedJson<Value>(inputs: unknown): Promise<Value | undefined> {
  const bytes = await getTableBytes(await cacheKey(inputs));
  return bytes && fromJson<Value>(new TextDecoder().decode(bytes));
}

export async function cacheJson(inputs: unknown, value: unknown): Promise<void> {
  await putTableBytes(await cacheKey(inputs), new TextEncoder().encode(toJson(value))).catch(
    (error: Error) => {
      if (!hasCode(error, 'storage-full')) throw error;
    },
  );
}
