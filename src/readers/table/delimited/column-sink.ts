import { parseNumber } from '../number-text';
import type { ColumnKind, RawColumn } from '../raw-table';

type Values = Float32Array | Float64Array | Uint32Array;

const STORAGE = {
  float32: Float32Array,
  float64: Float64Array,
  floatGrouped: Float64Array,
  count: Float64Array,
  text: Uint32Array,
};

/** Collects the cells of one column. */
export class ColumnSink {
  /** Numbers, or places in `texts`. */
  private values: Values;
  readonly isText: boolean;
  private readonly texts: string[] = [];

  constructor(
    readonly kind: ColumnKind,
    private readonly groupMark: string,
  ) {
    this.values = new STORAGE[kind](0);
    this.isText = kind === 'text';
  }

  resize(rows: number): void {
    const values = new STORAGE[this.kind](rows);
    values.set(this.values.subarray(0, rows));
    this.values = values;
  }

  take(values: Float64Array | Float32Array, firstRow: number): void {
    this.values.set(values, firstRow);
  }

  finish(rows: number): RawColumn {
    if (this.values.length > rows * 1.1) this.resize(rows);
    const [values, texts] = [this.values.subarray(0, rows), this.texts];
    if (!(values instanceof Uint32Array)) return values;
    // Rows that turned out to be no data may have left their text behind.
    const used: string[] = [];
    for (let row = 0, previous = -1; row < rows; row++) {
      if (values[row] !== previous) used.push(texts[(previous = values[row])]);
      values[row] = used.length - 1;
    }
    return { texts: used, index: values };
  }

  /** Undefined if the cell should hold a number and does not. */
  parse(text: string): number | undefined {
    if (this.isText) return (text === this.texts.at(-1) ? this.texts.length : this.texts.push(text)) - 1;
    if (this.kind === 'floatGrouped') return parseNumber(text, this.groupMark);
    return this.kind === 'count' ? (parseNumber(text, this.groupMark) ?? NaN) : parseNumber(text);
  }
}
