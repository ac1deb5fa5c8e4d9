import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type FileMetaData,
  type SchemaElement,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { hasMark, readBytes } from '../bytes';
import type { Content } from '../../content';
import { FileError } from '../reader';
import type { RawTable } from './raw-table';
import { clockText, dateText, decoding, instantText, typedTable, type TypedSource } from './typed-table';

const MS_PER_TICK = { MILLIS: 1, MICROS: 1e-3, NANOS: 1e-6 };

/** Plain numbers, where the library would make a `Date` for every row. */
const PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (ticks: bigint) => Number(ticks) / 1e3,
  timestampFromNanoseconds: (ticks: bigint) => Number(ticks) / 1e6,
};

function textWriter({
  type,
  converted_type: converted = 'UTF8',
  logical_type: logical,
}: SchemaElement): TypedSource['toText'] {
  if (logical?.type === 'TIMESTAMP' || converted.startsWith('TIMESTAMP') || type === 'INT96')
    return instantText;
  if (logical?.type === 'TIME') return (ticks) => clockText(ticks * MS_PER_TICK[logical.unit]);
  return converted === 'DATE' ? dateText : undefined;
}

async function readColumn(
  file: AsyncBuffer,
  metadata: FileMetaData,
  name: string,
): Promise<ArrayLike<unknown>> {
  const chunks: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
  await decoding('Parquet', () =>
    parquetRead({
      file,
      metadata,
      compressors,
      parsers: PARSERS,
      columns: [name],
      onChunk: (chunk) => chunks.push(chunk),
    }),
  );
  const values: unknown[] = [];
  for (const { columnData } of chunks.sort((a, b) => a.rowStart - b.rowStart)) {
    for (let i = 0; i < columnData.length; i++) values.push(columnData[i]);
  }
  return values;
}

/** Only the columns that are used are decoded. */
export async function openParquetTable(blob: Content): Promise<RawTable> {
  if (blob.size < 12 || !hasMark(await readBytes(blob, blob.size - 4, blob.size), 'PAR1')) {
    throw new FileError(
      'The Parquet file is truncated: its closing mark is missing. Download or export it again.',
    );
  }
  // The library asks for parts ahead and may never await them, so one outside the file is empty and fails later.
  const slice = (start: number, end = blob.size): Promise<ArrayBuffer> =>
    (start >= 0 && start <= end && end <= blob.size
      ? blob.slice(start, end)
      : blob.slice(0, 0)
    ).arrayBuffer();
  const file: AsyncBuffer = { byteLength: blob.size, slice };
  const metadata = await decoding('Parquet', () => parquetMetadataAsync(file));
  const schema = await decoding('Parquet', () => parquetSchema(metadata));
  const sources = schema.children.map(({ element }) => ({
    name: String(element.name),
    type: element.logical_type?.type ?? element.type ?? 'nested',
    read: () => readColumn(file, metadata, element.name),
    toText: textWriter(element),
  }));
  return typedTable('Parquet', Number(metadata.num_rows), sources);
}
