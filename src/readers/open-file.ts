import { hasMark, readBytes } from './bytes';
import { openElements } from './elements';
import { FORMAT } from './formats';
import { openHdf5 } from './hdf5';
import { openProduct } from './products/open-product';
import { asFileError, type OpenedFile, type ReadOptions } from './reader';
import { refuseByContent, refuseWindsatRecords, unknownFormat } from './refusals';
import { roleOf } from './table/column-roles';
import { openDelimited } from './table/delimited/open-delimited';
import { openTable } from './table/open-table';

async function openByContent(blob: Blob, name: string, options: ReadOptions): Promise<OpenedFile> {
  const head = await readBytes(blob, 0, 4096);
  if (hasMark(head, '\x89HDF')) {
    const file = await openHdf5(blob);
    try {
      const opened = openProduct(file, name, options);
      if (opened) return opened;
      throw unknownFormat(head);
    } catch (error) {
      file.close();
      throw error;
    }
  }
  refuseByContent(head);
  const elements = await openElements(blob);
  if (elements) return elements;
  const table = await openDelimited(blob, (title) => roleOf(title) !== undefined);
  if (table) return openTable(table, FORMAT.csv, name, options);
  refuseWindsatRecords(name);
  throw unknownFormat(head);
}

/** Opens one unpacked file, told by its content. Whatever is wrong with it is thrown as a `FileError`. */
export async function openFile(blob: Blob, name: string, options: ReadOptions = {}): Promise<OpenedFile> {
  try {
    return await openByContent(blob, name, options);
  } catch (error) {
    throw asFileError(error);
  }
}
