import type { Format } from '../formats';
import { listed } from '../message-text';
import type { OpenedFile, OpenOptions } from '../reader';
import { planColumns, uniqueNames } from './column-plan';
import { openWithLayout } from './open-with-layout';
import type { RawTable } from './raw-table';
import { tableSwath } from './table-swath';

/** A swath from a table with one row for each pixel. */
export async function openTable(
  table: RawTable,
  format: Format,
  name: string,
  options: OpenOptions,
): Promise<OpenedFile> {
  const { columns, ignored } = planColumns(table, options.mapping);
  const { preview, warnings } = table;
  if (ignored.length > 0) warnings.push(`Ignored columns: ${listed(ignored)}.`);
  const reading = { options, preview, warnings };
  const listing = { layout: JSON.stringify(table.names), sources: uniqueNames(table.names) };
  return openWithLayout(format, listing, reading, () => tableSwath(table, columns, name, reading));
}
