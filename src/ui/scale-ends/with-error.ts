import { formatBias, type TableColumn } from '../kit';

/** Shown as `value ± error`, and saved as two columns. */
export function withErrorColumns<Row>(
  header: string,
  unit: string,
  of: (row: Row) => [value?: number, error?: number],
): TableColumn<Row>[] {
  return [
    {
      header,
      unit,
      numeric: true,
      value: (row) => of(row)[0],
      cell: (row) => formatBias(of(row)[0] ?? NaN, of(row)[1]),
    },
    { header: `${header}: uncertainty`, unit, csvOnly: true, value: (row) => of(row)[1] },
  ];
}
