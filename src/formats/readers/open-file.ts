import { amendSwath } from './amend-swath';
import { asOpenedFile, openAncillary } from './ancillary/open-ancillary';
import type { ArrayFile } from './array-file';
import { hasMark, readBytes } from './bytes';
import type { Content } from '../content';
import { openElements, openOmm } from './elements';
import { asReadError } from './faults';
import { FORMAT } from './formats';
import { openMapped } from './mapped/open-mapped';
import { openArrayFile } from './open-array-file';
import { openProduct } from './products/open-product';
import { openWindsatIdr } from './products/windsat-idr';
import { type OpenedFile, type OpenOptions } from './reader';
import { refuseByContent, refuseWindsatRecords, unknownFormat } from './refusals';
import { roleOf } from './table/column-roles';
import { openDelimited } from './table/delimited/open-delimited';
import { openTable } from './table/open-table';

interface Input {
  blob: Content;
  name: string;
  options: OpenOptions;
}

const HEAD_BYTES = 4096;

async function tryAncillary({ blob, name, options }: Input): Promise<OpenedFile | undefined> {
  const source = await openAncillary(blob, name, options);
  return source && asOpenedFile(source);
}

/** A known product keeps the file open, to read from it later. */
async function openArrays(file: ArrayFile, input: Input): Promise<OpenedFile> {
  let product: OpenedFile | undefined;
  try {
    product = openProduct(file, input.name, input.options);
    return product ?? (await tryAncillary(input)) ?? (await openMapped(file, input.name, input.options));
  } finally {
    if (!product) file.close();
  }
}

async function openColumnar(
  { blob, name, options }: Input,
  head: Uint8Array,
): Promise<OpenedFile | undefined> {
  if (hasMark(head, 'PAR1')) {
    const { openParquetTable } = await import('./table/parquet-table');
    return openTable(await openParquetTable(blob), FORMAT.parquet, name, options);
  }
  // A stream has no name of its own: it starts with a marker, then the short length of its schema.
  const isStream = hasMark(head, '\xff\xff\xff\xff') && head[4] % 8 === 0 && head[6] < 16 && head[7] === 0;
  if (!isStream && !hasMark(head, 'ARROW1')) return undefined;
  const { openArrowTable } = await import('./table/arrow-table');
  return openTable(await openArrowTable(blob), FORMAT.arrow, name, options);
}

/** Text, and binary formats that have no mark at their start. */
async function openUnmarked(input: Input): Promise<OpenedFile | undefined> {
  const { blob, name, options } = input;
  const table = await openDelimited(blob, (title) => roleOf(title) !== undefined);
  const hasTb = table?.names.some((title) => roleOf(title)?.meaning === 'tb');
  const other = hasTb ? undefined : await tryAncillary(input);
  if (other) return other;
  if (table) return openTable(table, FORMAT.csv, name, options);
  refuseWindsatRecords(name);
  return openWindsatIdr(blob, name, options);
}

async function openByContent(input: Input): Promise<OpenedFile> {
  const file = await openArrayFile(input.blob);
  if (file) return openArrays(file, input);
  const head = await readBytes(input.blob, 0, HEAD_BYTES);
  const omm = await openOmm(input.blob, head);
  if (omm) return omm;
  refuseByContent(head);
  const opened =
    (await openColumnar(input, head)) ?? (await openElements(input.blob)) ?? (await openUnmarked(input));
  if (opened) return opened;
  throw unknownFormat(head);
}

/** Opens one unpacked file, told by its content. Whatever is wrong with it is thrown as a `FileError`. */
export async function openFile(blob: Content, name: string, options: OpenOptions = {}): Promise<OpenedFile> {
  let opened: OpenedFile | undefined;
  try {
    opened = await openByContent({ blob, name, options });
    return opened.kind === 'swath' ? amendSwath(opened, options) : opened;
  } catch (error) {
    if (opened?.kind === 'swath') opened.source.close();
    throw asReadError(error);
  }
}
