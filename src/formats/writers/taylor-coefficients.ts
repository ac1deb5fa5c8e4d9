import type { Table } from '../../science/numerics/columns';
import { rowCount } from '../../science/numerics/tables';
import { tableToArrow } from '../arrow';
import { csvLine } from './csv';

/** A series of order 21 cancels several of these. */
const DIGITS = 10;

/** The header stays on the first line, so the description runs down a last column, `notes`. */
export function coefficientsToCsv(table: Table, notes: string[]): Blob {
  const columns = Object.values(table);
  const lines = Array.from({ length: rowCount(table) }, (_, row) =>
    csvLine([...columns.map((column) => Number(column[row].toPrecision(DIGITS))), notes[row]]),
  );
  return new Blob([csvLine([...Object.keys(table), 'notes']), lines.join('')], { type: 'text/csv' });
}

export function coefficientsToArrow(table: Table, notes: string[]): Blob {
  return new Blob([tableToArrow(table, { notes: notes.join('\n') })], {
    type: 'application/vnd.apache.arrow.file',
  });
}
