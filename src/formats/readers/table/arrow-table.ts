import {
  compressionRegistry,
  CompressionType,
  DataType,
  Precision,
  tableFromIPC,
  type Field,
  type Vector,
} from 'apache-arrow';
import { decompressZstd } from 'hyparquet-compressors';

import { hasMark, readBytes } from '../bytes';
import type { Content } from '../../content';
import { checkUnpackedSize } from '../limits';
import { FileError } from '../reader';
import { checkArrowMetadata } from './arrow-check';
import { decompressLz4Frame } from './lz4-frame';
import type { RawTable } from './raw-table';
import { clockText, dateText, decoding, instantText, typedTable, type TypedSource } from './typed-table';

const END_OF_STREAM = '\xff\xff\xff\xff\0\0\0\0';
/** By Arrow's `TimeUnit`. */
const MS_PER_TICK = [1000, 1, 1e-3, 1e-6];

// pandas and R write Feather with LZ4 unless told otherwise.
compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: decompressLz4Frame });
// The copy puts the values on the 8-byte boundary that typed arrays need.
compressionRegistry.set(CompressionType.ZSTD, { decode: (bytes) => decompressZstd(bytes).slice() });

function valuesOf(vector: Vector): ArrayLike<unknown> {
  const { type } = vector;
  if (DataType.isDecimal(type)) return Array.from(vector, (value) => value?.valueOf(type.scale));
  const isPlain = DataType.isInt(type) || (DataType.isFloat(type) && type.precision !== Precision.HALF);
  return isPlain && vector.nullCount === 0 ? vector.toArray() : Array.from(vector);
}

function textWriter({ type }: Field): TypedSource['toText'] {
  if (DataType.isTimestamp(type)) return instantText;
  if (DataType.isTime(type)) return (ticks) => clockText(ticks * MS_PER_TICK[type.unit]);
  return DataType.isDate(type) ? dateText : undefined;
}

/** An Arrow IPC file or stream. */
export async function openArrowTable(blob: Content): Promise<RawTable> {
  checkUnpackedSize(blob.size);
  const bytes = await readBytes(blob, 0, blob.size);
  const ending = hasMark(bytes, 'ARROW1') ? 'ARROW1' : END_OF_STREAM;
  if (bytes.length < 24 || !hasMark(bytes, ending, bytes.length - ending.length)) {
    throw new FileError(
      'The Arrow file is truncated: its closing mark is missing. Download or export it again.',
    );
  }
  checkArrowMetadata(bytes);
  const table = await decoding('Arrow', () => tableFromIPC(bytes));
  const types = await decoding('Arrow', () => table.schema.fields.map(({ type }) => String(type)));
  const sources = table.schema.fields.map((field, index) => ({
    name: field.name ?? '',
    type: types[index],
    // The library decodes values only as they are asked for.
    read: () => decoding('Arrow', () => valuesOf(table.getChildAt(index) as Vector)),
    toText: textWriter(field),
  }));
  return typedTable('Arrow', table.numRows, sources);
}
