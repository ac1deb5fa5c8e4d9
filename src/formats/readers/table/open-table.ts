import type { ReadOptions } from '../../read-options';
import { openedSwath, type Format } from '../formats';
import { listed } from '../message-text';
import type { OpenedFile } from '../reader';
import { planColumns } from './column-plan';
import type { RawTable } from './raw-table';
import { tableSwath } from './table-swath';

/** A swath from a table with one row for each pixel. */
export async function openTable(
  table: RawTable,
  format: Format,
  name: string,
  options: ReadOptions,
): Promise<OpenedFile> {
  const { columns, ignored } = planColumns(table, options.mapping);
  const { preview, warnings } = table;
  if (ignored.length > 0) warnings.push(`Ignored columns: ${listed(ignored)}.`);
  return openedSwath(
    format,
    await tableSwath(table, columns, name, { options, preview, warnings }),
    warnings,
  );
}
