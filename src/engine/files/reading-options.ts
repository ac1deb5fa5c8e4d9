import type { ReadOptions } from '../../formats/read-options';
import { isRecord } from '../../science/options/schema';
import type { FileRecord } from '../../store/file-record';

const isBlank = (value: unknown): boolean =>
  value === '' || value === undefined || (isRecord(value) && Object.keys(value).length === 0);

/** An empty text or object takes an answer back. */
export function patched(options: ReadOptions, change: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries({ ...options, ...change }).filter(([, value]) => !isBlank(value)));
}

export function isSameAnswer(a: unknown, b: unknown): boolean {
  const text = (value: unknown): string =>
    JSON.stringify(isRecord(value) ? Object.entries(value).sort() : value);
  return isBlank(a) ? isBlank(b) : text(a) === text(b);
}

/** What files must share for one answer to serve them all. Undefined for a file that takes no answers. */
export function layoutOf({ howRead, question }: FileRecord): string | undefined {
  return howRead?.layout ?? question?.remember;
}
