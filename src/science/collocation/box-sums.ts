import { filled, type Column, type Table } from '../numerics/columns';
import { concatenateTables, splitEvenly } from '../numerics/tables';
import { groupMoments, groupTotals, membersOf, type Members } from './group-totals';
import { groupByOverpass } from './overpasses';

/**
 * Boxes as totals that can be merged. A column is named `<rule>:<quantity>`, and the rule says how two
 * values of it combine. NaN is "no value" under every rule.
 */
export type BoxSums = Record<string, Float64Array>;

const RULES = { sum: 'sum', count: 'sum', squares: 'sum', min: 'min', max: 'max', bits: 'bits' } as const;
type Rule = keyof typeof RULES;

/** Counts, sums and sums of squares. */
export function momentsOf(values: Column, members: Members): Float64Array[] {
  return splitEvenly(groupMoments(values, members, 1, Infinity), 3);
}

/** The columns from which `meanOf` follows. */
export function meanColumns(name: string, [counts, sums]: Float64Array[]): BoxSums {
  return { [`count:${name}`]: counts, [`sum:${name}`]: sums };
}

export function columnOf(sums: BoxSums, name: string): Float64Array {
  return sums[name] ?? filled(sums['min:cell']?.length ?? 0, NaN);
}

/** `counted` names the column to divide by. */
export function meanOf(sums: BoxSums, name: string, counted = `count:${name}`): Float64Array {
  const [means, counts] = [columnOf(sums, `sum:${name}`).slice(), columnOf(sums, counted)];
  for (let box = 0; box < means.length; box++) means[box] /= counts[box];
  return means;
}

export function spreadOf(sums: BoxSums, name: string): Float64Array {
  const [counts, totals] = [columnOf(sums, `count:${name}`), columnOf(sums, `sum:${name}`)];
  return columnOf(sums, `squares:${name}`).map((squares, box) =>
    counts[box] > 1
      ? Math.sqrt(Math.max(0, squares - totals[box] ** 2 / counts[box]) / (counts[box] - 1))
      : NaN,
  );
}

/** Joins the parts of a box that lie in different chunks of pairs. */
export function mergeBoxSums(parts: Table[]): BoxSums {
  const stacked = concatenateTables(parts) as BoxSums;
  const groups = groupByOverpass(
    columnOf(stacked, 'min:cell'),
    meanOf(stacked, 'reference.timeMs'),
    meanOf(stacked, 'target.timeMs'),
  );
  const members = membersOf(groups);
  for (const name of Object.keys(stacked)) {
    stacked[name] = groupTotals(RULES[name.split(':')[0] as Rule], stacked[name], members);
  }
  return stacked;
}
