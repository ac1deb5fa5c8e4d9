import { checkArraySize, checkColumnCount, formatCount } from '../limits';
import { FileError } from '../reader';
import { plainText, quoted } from '../text';
import { parseNumber } from './number-text';
import { textColumn, type ColumnKind, type RawColumn, type RawTable } from './raw-table';

/** A column of a file that stores types. Null is missing. */
export interface TypedSource {
  name: string;
  type: string;
  read(): Promise<ArrayLike<unknown>>;
  /** How a value reads as text, where that is not its number: an instant, or a time of day. */
  toText?(value: number): string;
}

export function instantText(timeMs: number): string {
  return Math.abs(timeMs) < 1e14 ? new Date(Math.round(timeMs)).toISOString() : '';
}

export const dateText = (timeMs: number): string => instantText(timeMs).slice(0, 10);
export const clockText = (timeMs: number): string => instantText(timeMs).slice(11);

export function rawColumn(
  values: ArrayLike<unknown>,
  kind: ColumnKind,
  { name, toText }: Pick<TypedSource, 'name' | 'toText'>,
): RawColumn {
  if (kind === 'text') {
    return textColumn(values, (value) => {
      if (value === null || value === undefined) return '';
      return toText ? toText(Number(value)) : plainText(String(value));
    });
  }
  const numbers = kind === 'float32' ? new Float32Array(values.length) : new Float64Array(values.length);
  for (let row = 0; row < numbers.length; row++) {
    const value = values[row] ?? NaN;
    const number = typeof value === 'string' ? parseNumber(plainText(value)) : Number(value);
    if (number === undefined && kind !== 'count') {
      throw new FileError(
        `Row ${formatCount(row + 1)} holds ${quoted(String(value))} in the column ${name}, which is not a number. Mend it, or make it null.`,
      );
    }
    numbers[row] = number ?? NaN;
  }
  return numbers;
}

/** Runs a library's decoder, whose own errors say nothing that a user can act on. */
export async function decoding<T>(format: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof FileError || error instanceof DOMException) throw error;
    throw new FileError(
      `The ${format} file is corrupt, or uses an encoding that is not supported. Download or export it again.`,
    );
  }
}

export function typedTable(format: string, rowCount: number, sources: TypedSource[]): RawTable {
  checkColumnCount(sources.length);
  checkArraySize('Each column', rowCount);
  async function readColumn(source: TypedSource, kind: ColumnKind): Promise<RawColumn> {
    const values = await source.read();
    if (values.length !== rowCount) throw new RangeError('A column is not as long as the table.');
    return rawColumn(values, kind, source);
  }
  return {
    names: sources.map(({ name }) => name),
    units: sources.map(() => ''),
    preview: [['Column', 'Type'], ...sources.map(({ name, type }) => [name, type])],
    read: async (requests) => {
      const columns: RawColumn[] = [];
      for (const { index, kind } of requests)
        columns.push(await decoding(format, () => readColumn(sources[index], kind)));
      return columns;
    },
    warnings: [],
  };
}
