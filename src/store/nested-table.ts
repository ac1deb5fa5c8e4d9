import type { Table, TypedColumn } from '../science/numerics/columns';
import { concatenate } from '../science/numerics/tables';
import { arrowParts, readArrow } from '../formats/arrow';
import { fromJson, toJson } from './json';

function mapEntries(value: object, change: (item: unknown, key: string) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item, index) => change(item, String(index)));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, change(item, key)]));
}

/**
 * Writes a nested structure whose typed arrays are all of one length. They become the columns, named by their
 * paths, and the rest goes into the table's metadata. An array that appears twice is written once.
 */
export function nestedArrowParts(value: object): Uint8Array<ArrayBuffer>[] {
  const table: Table = {};
  const names = new Map<unknown, string>();
  const visit = (item: unknown, path: string): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    if (!ArrayBuffer.isView(item))
      return mapEntries(item, (child, key) => visit(child, path ? `${path}.${key}` : key));
    const name = names.get(item) ?? path;
    names.set(item, name);
    table[name] = item as TypedColumn;
    return { $column: name };
  };
  const structure = toJson(visit(value, ''));
  if (new Set(Object.values(table).map((column) => column.length)).size > 1) {
    throw new Error('The columns of a stored table differ in length.');
  }
  return arrowParts(table, { structure });
}

export function nestedToArrow(value: object): Uint8Array<ArrayBuffer> {
  return concatenate(nestedArrowParts(value));
}

export function nestedFromArrow<T>(bytes: Uint8Array): T {
  const { table, metadata } = readArrow(bytes);
  const visit = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item;
    return '$column' in item ? table[item.$column as string] : mapEntries(item, visit);
  };
  return visit(fromJson(metadata.get('structure') ?? 'null')) as T;
}
