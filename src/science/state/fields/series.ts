import { DAY_MS } from '../../numerics/durations';
import { gridKey, gridSpacingDeg, type LoadedField, type Validity } from './field';
import { spanOf } from './timing';

/** Orders text by code unit, which is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** How many days one map stands for, coarsely: 0, 1, 31, or more for a climatology. */
export function vaguenessDays(validity: Validity): number {
  if (validity.kind === 'instant') return 0;
  if (validity.kind === 'months') return 366 + validity.months.length;
  const days = Math.ceil((validity.endMs - validity.startMs) / DAY_MS);
  return days >= 28 && days <= 31 ? 31 : days;
}

/** Splits fields into series that may be interpolated in time, best first: sharpest in time, then finest. */
export function rankedSeries(fields: LoadedField[]): LoadedField[][] {
  const groups = groupBy(
    fields,
    ({ producer, grid, validity }) => `${producer} ${gridKey(grid)} ${vaguenessDays(validity)}`,
  );
  return [...groups]
    .sort(
      ([keyA, [a]], [keyB, [b]]) =>
        vaguenessDays(a.validity) - vaguenessDays(b.validity) ||
        gridSpacingDeg(a.grid) - gridSpacingDeg(b.grid) ||
        compareText(keyA, keyB),
    )
    .map(([, series]) => series);
}

function slotOrder({ validity }: LoadedField): number {
  return validity.kind === 'months' ? validity.months[0] : (spanOf(validity)?.[0] ?? 0);
}

/** One field for each time, in order, whatever the order of the files. */
export function timeSlots(fields: LoadedField[]): LoadedField[] {
  const sorted = fields.toSorted(
    (a, b) =>
      slotOrder(a) - slotOrder(b) ||
      (a.precedence ?? 0) - (b.precedence ?? 0) ||
      compareText(a.file.id, b.file.id),
  );
  return sorted.filter((field, i) => i === 0 || slotOrder(field) !== slotOrder(sorted[i - 1]));
}
