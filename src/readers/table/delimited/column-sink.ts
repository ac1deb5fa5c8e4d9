import { parseNumber } from '../number-text';
import type { ColumnKind, RawColumn } from '../raw-table';
import { cellText, SPACE } from './cells';

type Values = Float32Array | Float64Array | Uint32Array;

const STORAGE = {
  float32: Float32Array,
  float64: Float64Array,
  floatGrouped: Float64Array,
  count: Float64Array,
  text: Uint32Array,
};

const MINUS = 45;
const ZERO = 48;
/** Up to here digits add up exactly, so one division gives the correctly rounded number. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Collects the cells of one column. */
export class ColumnSink {
  /** Numbers, or places in `texts`. */
  private values: Values;
  readonly isText: boolean;
  private readonly texts: string[] = [];
  /** The last cell that went through `takeCell`, which the next one usually repeats. */
  private last = { bytes: new Uint8Array() as Uint8Array, start: 0, length: -1, value: NaN };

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

  /** The quick way, for a sign, digits and a decimal mark. Says where those end, or -1 if there are too many. */
  takePlainNumber(row: number, bytes: Uint8Array, start: number, decimalMark: number): number {
    let at = start;
    while (bytes[at] === SPACE) at++;
    const isNegative = bytes[at] === MINUS;
    if (isNegative) at++;
    const first = at;
    let mantissa = 0;
    let decimals = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) mantissa = mantissa * 10 + digit;
    let digits = at - first;
    if (digit === decimalMark - ZERO) {
      const mark = at;
      for (digit = bytes[++at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO)
        mantissa = mantissa * 10 + digit;
      decimals = at - mark - 1;
      digits += decimals;
    }
    if (digits > EXACT_DIGITS) return -1;
    const size = digits === 0 ? NaN : mantissa / POWERS_OF_TEN[decimals];
    this.values[row] = isNegative ? -size : size;
    return at;
  }

  /** The quick way for text, which mostly repeats the cell above. Says where the repeat ends, or -1. */
  takeRepeat(row: number, bytes: Uint8Array, start: number): number {
    const end = start + this.last.length;
    if (end < start || !this.repeats(bytes, start, end)) return -1;
    this.values[row] = this.last.value;
    return end;
  }

  /** False if the cell should hold a number and does not. */
  takeCell(row: number, bytes: Uint8Array, start: number, end: number): boolean {
    if (!this.repeats(bytes, start, end)) {
      const value = this.parse(cellText(bytes, start, end));
      if (value === undefined) return false;
      this.last = { bytes, start, length: end - start, value };
    }
    this.values[row] = this.last.value;
    return true;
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

  private parse(text: string): number | undefined {
    if (this.isText) return this.texts.push(text) - 1;
    if (this.kind === 'floatGrouped') return parseNumber(text, this.groupMark);
    return this.kind === 'count' ? (parseNumber(text, this.groupMark) ?? NaN) : parseNumber(text);
  }

  private repeats(bytes: Uint8Array, start: number, end: number): boolean {
    const { bytes: lastBytes, start: lastStart, length } = this.last;
    if (end - start !== length) return false;
    for (let i = length - 1; i >= 0; i--) if (bytes[start + i] !== lastBytes[lastStart + i]) return false;
    return true;
  }
}
