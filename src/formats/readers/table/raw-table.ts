/** Text that mostly repeats from row to row, as runs. */
export interface TextColumn {
  texts: string[];
  /** The first row of each run, and then the number of rows. */
  starts: number[];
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
  const starts: number[] = [];
  for (let row = 0; row < values.length; row++)
    if (row === 0 || !Object.is(values[row], values[row - 1])) starts.push(row);
  return { texts: starts.map((row) => toText(values[row])), starts: [...starts, values.length] };
}

/** One number for each row, worked out once for each run of text. */
export function mapTexts(
  { texts, starts }: TextColumn,
  toNumber: (text: string, run: number) => number,
): Float64Array {
  const values = new Float64Array(starts[texts.length]);
  texts.forEach((text, run) => values.fill(toNumber(text, run), starts[run], starts[run + 1]));
  return values;
}

/** Makes one text of the cells of several columns. */
export function joinTexts(columns: TextColumn[], join: (cells: string[]) => string): TextColumn {
  const joined: TextColumn = { texts: [], starts: [0] };
  const runs = columns.map(() => 0);
  while (runs[0] < columns[0].texts.length) {
    joined.texts.push(join(columns.map(({ texts }, at) => texts[runs[at]])));
    const ends = columns.map(({ starts }, at) => starts[runs[at] + 1]);
    const end = Math.min(...ends);
    joined.starts.push(end);
    for (let at = 0; at < runs.length; at++) if (ends[at] === end) runs[at]++;
  }
  return joined;
}
