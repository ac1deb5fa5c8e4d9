import type { Place } from '../../../../science/state/fields/profile-places';
import type { ReadOptions } from '../../../read-options';
import { knownColumns } from '../../table/column-plan';
import type { RawTable, TextColumn } from '../../table/raw-table';
import { rowTimesMs, TIME_LABELS } from '../../table/row-times';

/** Each row's time and place, as far as a table of profiles has columns for them. Undefined if it has none. */
export async function rowPlaces(
  table: RawTable,
  options: ReadOptions,
): Promise<((row: number) => Place) | undefined> {
  const known = knownColumns(table);
  const times = known.filter(({ meaning }) => TIME_LABELS.includes(meaning));
  const position = ['lat', 'lon'].flatMap((wanted) => known.find(({ meaning }) => meaning === wanted) ?? []);
  const isTimed = times.some(({ meaning }) => ['time', 'date', 'year'].includes(meaning));
  if (!isTimed && position.length < 2) return undefined;
  const [latDeg, lonDeg] =
    position.length < 2
      ? []
      : ((await table.read(position.map(({ index }) => ({ index, kind: 'float64' })))) as Float64Array[]);
  const cells = isTimed
    ? ((await table.read(times.map(({ index }) => ({ index, kind: 'text' })))) as TextColumn[])
    : [];
  const columns = Object.fromEntries(
    cells.map((texts, at) => [times[at].meaning, { ...times[at], cells: texts }]),
  );
  const timeMs = rowTimesMs(columns, { options, preview: table.preview, warnings: table.warnings });
  return (row) => ({ timeMs: timeMs[row] ?? NaN, latDeg: latDeg?.[row], lonDeg: lonDeg?.[row] });
}
