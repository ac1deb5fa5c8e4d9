/** Text that mostly repeats from row to row. Row r holds `texts[index[r]]`. */
export interface TextColumn {
  texts: string[];
  index: Uint32Array;
}

/**
 * `floatGrouped` can pass a thousand, so `1,000` among decimal points is one.
 * `count` is a label such as a scan number: text in it is missing, not a fault.
 */
export type ColumnKind = 'float32' | 'float64' | 'floatGrouped' | 'count' | 'text';

export interface ColumnRequest {
  /** The column's place in `names`. */
  index: number;
  kind: ColumnKind;
}

/** Missing numbers are NaN, and missing text is empty. */
export type RawColumn = Float32Array | Float64Array | TextColumn;

/** Named columns from any source, before they are given a meaning. */
export interface RawTable {
  names: string[];
  /** From a row of units or from metadata; empty where there is none. */
  units: string[];
  /** What to show with a question; the first row is the header. */
  preview: string[][];
  /** One column for each request. A column may be asked for only once. */
  read(requests: ColumnRequest[]): Promise<RawColumn[]>;
  /** Complete once `read` has resolved. */
  warnings: string[];
}

/** Gathers runs of equal values into a text column. */
export function textColumn<T>(values: ArrayLike<T>, toText: (value: T) => string): TextColumn {
  const texts: string[] = [];
  const index = new Uint32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    if (row === 0 || !Object.is(values[row], values[row - 1])) texts.push(toText(values[row]));
    index[row] = texts.length - 1;
  }
  return { texts, index };
}

/** One number for each row, worked out once for each run of text. */
export function mapTexts(
  { texts, index }: TextColumn,
  toNumber: (text: string, run: number) => number,
): Float64Array {
  const numbers = texts.map(toNumber);
  const values = new Float64Array(index.length);
  for (let row = 0; row < index.length; row++) values[row] = numbers[index[row]];
  return values;
}

/** Makes one text of the cells of several columns. */
export function joinTexts(columns: TextColumn[], join: (cells: string[]) => string): TextColumn {
  const texts: string[] = [];
  const index = new Uint32Array(columns[0].index.length);
  for (let row = 0; row < index.length; row++) {
    if (columns.some((column) => column.index[row] !== column.index[row - 1])) {
      texts.push(join(columns.map((column) => column.texts[column.index[row]])));
    }
    index[row] = texts.length - 1;
  }
  return { texts, index };
}
