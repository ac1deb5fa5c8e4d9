/** One value per scene, pixel or box. Missing is NaN. */
export type Column = ArrayLike<number>;

export type TypedColumn =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

/** Named columns of equal length. */
export type Table = Record<string, TypedColumn>;

export function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

/** For hot loops, in place of a typed array's `map` or `from`. */
export function columnOf(length: number, valueOf: (row: number) => number): Float64Array {
  const column = new Float64Array(length);
  for (let row = 0; row < length; row++) column[row] = valueOf(row);
  return column;
}

/** Reads a value that is either one number for all rows or a column. */
export function valueAt(values: number | Column, row: number): number {
  return typeof values === 'number' ? values : values[row];
}

export function takeRows(column: Column, rows: Column): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = column[rows[i]];
  return taken;
}

export function rowsWhere(length: number, test: (row: number) => boolean): Uint32Array {
  const rows = new Uint32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) if (test(row)) rows[count++] = row;
  return rows.slice(0, count);
}

export function rowsNotNegative(values: Int32Array): Int32Array {
  const rows = new Int32Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row] >= 0) rows[count++] = row;
  return rows.slice(0, count);
}

/** At most `limit` rows, evenly spread. */
export function spreadRows(length: number, limit: number): Uint32Array {
  const rows = new Uint32Array(Math.min(length, limit));
  return rows.map((_, i) => Math.floor((i * length) / rows.length));
}
