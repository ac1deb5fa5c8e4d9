import type { Column, Table, TypedColumn } from './columns';

function emptyLike<T extends TypedColumn>(column: T, length: number): T {
  return new (column.constructor as new (length: number) => T)(length);
}

export function rowCount(table: Table): number {
  return Object.values(table)[0]?.length ?? 0;
}

export function totalLength(parts: ArrayLike<unknown>[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

export function concatenate<T extends TypedColumn>(columns: T[]): T {
  if (columns.length === 1) return columns[0];
  const joined = emptyLike(columns[0], totalLength(columns));
  let row = 0;
  for (const column of columns) {
    joined.set(column, row);
    row += column.length;
  }
  return joined;
}

/** Views of `count` columns of one length that were joined. */
export function splitEvenly<T extends TypedColumn>(joined: T, count: number): T[] {
  const length = joined.length / count;
  return Array.from({ length: count }, (_, at) => joined.subarray(at * length, (at + 1) * length) as T);
}

/** Stacks tables. A column that some of them lack is NaN there, so it must be of a floating type. */
export function concatenateTables(tables: Table[]): Table {
  const examples: Table = Object.assign({}, ...tables);
  const stack = ([name, example]: [string, TypedColumn]): [string, TypedColumn] => [
    name,
    concatenate(tables.map((table) => table[name] ?? emptyLike(example, rowCount(table)).fill(NaN))),
  ];
  return Object.fromEntries(Object.entries(examples).map(stack));
}

/** Nearly all that is gathered is floats, and a loop that sees one type of array is several times as quick. */
function gatherFloats(column: Float32Array, rows: Column): Float32Array {
  const taken = new Float32Array(rows.length);
  for (let i = 0; i < taken.length; i++) taken[i] = column[rows[i]] ?? NaN;
  return taken;
}

/** Keeps the column's type. A row of -1 gives a missing value. */
export function gather<T extends TypedColumn>(column: T, rows: Column): T {
  if (column instanceof Float32Array) return gatherFloats(column, rows) as T;
  const taken = emptyLike(column, rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = column[rows[i]] ?? NaN;
  return taken;
}

export function gatherTable(table: Table, rows: Column): Table {
  return Object.fromEntries(Object.entries(table).map(([name, column]) => [name, gather(column, rows)]));
}
