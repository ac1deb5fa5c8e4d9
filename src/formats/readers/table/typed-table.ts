import { allocate, asDamage } from '../faults';
import { checkArraySize, checkColumnCount, formatCount } from '../limits';
import { FileError } from '../reader';
import { plainText } from '../plain-text';
import { quoted } from '../message-text';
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
  const numbers = allocate<Float32Array | Float64Array>(
    kind === 'float32' ? Float32Array : Float64Array,
    values.length,
  );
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

export const corruptTable = (format: string): FileError =>
  new FileError(
    `The ${format} file is corrupt, or uses an encoding that is not supported. Download or export it again.`,
  );

/** Runs a library's decoder, and nothing else. Its own errors say nothing that a user can act on. */
export async function decoding<T>(format: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    throw asDamage(error, corruptTable(format).message);
  }
}

export function typedTable(format: string, rowCount: number, sources: TypedSource[]): RawTable {
  checkColumnCount(sources.length);
  checkArraySize('Each column', rowCount);
  async function readColumn(source: TypedSource, kind: ColumnKind): Promise<RawColumn> {
    const values = await source.read();
    if (values.length !== rowCount) throw corruptTable(format);
    return rawColumn(values, kind, source);
  }
  return {
    names: sources.map(({ name }) => name),
    units: sources.map(() => ''),
    preview: [['Column', 'Type'], ...sources.map(({ name, type }) => [name, type])],
    read: async (requests) => {
      const columns: RawColumn[] = [];
      for (const { index, kind } of requests) columns.push(await readColumn(sources[index], kind));
      return columns;
    },
    warnings: [],
  };
}
