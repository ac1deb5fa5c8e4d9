import { filled, type Column, type Table } from '../numerics/columns';
import { concatenateTables } from '../numerics/tables';
import { addMoments, groupBits, groupMaxima, groupMinima, groupSums } from './group-totals.generated';
import { groupByOverpass, type Groups } from './overpasses';

/**
 * Boxes as totals that can be merged. A column is named `<rule>:<quantity>`, and the rule says how two
 * values of it combine. NaN is "no value" under every rule.
 */
export type BoxSums = Record<string, Float64Array>;

const RULES = {
  sum: groupSums,
  count: groupSums,
  squares: groupSums,
  min: groupMinima,
  max: groupMaxima,
  bits: groupBits,
};
export type Rule = keyof typeof RULES;

/** A row whose group is -1 is left out. */
export function reduceGroups(rule: Rule, values: Column, { of, count }: Groups): Float64Array {
  return RULES[rule](values, of, count);
}

/** The columns from which `meanOf` and `spreadOf` follow. Values above `upperBound` are left out. */
export function momentColumns(
  name: string,
  values: Column,
  { of, count }: Groups,
  upperBound = Infinity,
): BoxSums {
  const [counts, sums, squares] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  addMoments(values, of, upperBound, counts, sums, squares);
  return { [`count:${name}`]: counts, [`sum:${name}`]: sums, [`squares:${name}`]: squares };
}

export function meanColumns(name: string, values: Column, groups: Groups): BoxSums {
  const columns = Object.entries(momentColumns(name, values, groups));
  return Object.fromEntries(columns.filter(([key]) => !key.startsWith('squares:')));
}

export function columnOf(sums: BoxSums, name: string): Float64Array {
  return sums[name] ?? filled(sums['min:cell']?.length ?? 0, NaN);
}

export function meanOf(sums: BoxSums, name: string): Float64Array {
  const counts = columnOf(sums, `count:${name}`);
  return columnOf(sums, `sum:${name}`).map((sum, box) => sum / counts[box]);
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
  for (const name of Object.keys(stacked)) {
    stacked[name] = reduceGroups(name.split(':')[0] as Rule, stacked[name], groups);
  }
  return stacked;
}
