// Totals over groups of rows. `groupOf` holds each row's group, or -1 for a row that is left out. AssemblyScript.
import { filled, Changed, Doubles, Floats, Integers } from '../numerics/columns.as';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';

/** NaN is "no value", in the values and in the totals. */
function reduce(
  values: Doubles,
  groupOf: Integers,
  count: i32,
  combine: (total: f64, value: f64) => f64,
): Doubles {
  const totals = filled(count, NaN);
  for (let row = 0; row < groupOf.length; row++) {
    const group = groupOf[row];
    if (group < 0 || isNaN(values[row])) continue;
    totals[group] = isNaN(totals[group]) ? values[row] : combine(totals[group], values[row]);
  }
  return totals;
}

export function groupSums(values: Doubles, groupOf: Integers, count: i32): Doubles {
  return reduce(values, groupOf, count, (total, value) => total + value);
}

export function groupMinima(values: Doubles, groupOf: Integers, count: i32): Doubles {
  return reduce(values, groupOf, count, (total, value) => min(total, value));
}

export function groupMaxima(values: Doubles, groupOf: Integers, count: i32): Doubles {
  return reduce(values, groupOf, count, (total, value) => max(total, value));
}

export function groupBits(values: Doubles, groupOf: Integers, count: i32): Doubles {
  return reduce(values, groupOf, count, (total, value) => <f64>((<i32>total) | (<i32>value)));
}

export function groupSizes(groupOf: Integers, count: i32): Doubles {
  const sizes = filled(count, 0);
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) sizes[groupOf[row]]++;
  return sizes;
}

/** Of the values up to `upperBound`. */
export function addMoments(
  values: Doubles,
  groupOf: Integers,
  upperBound: f64,
  counts: Changed<Doubles>,
  sums: Changed<Doubles>,
  squares: Changed<Doubles>,
): void {
  for (let row = 0; row < groupOf.length; row++) {
    const group = groupOf[row];
    const value = values[row];
    if (group < 0 || !(value <= upperBound)) continue;
    counts[group]++;
    sums[group] += value;
    squares[group] += value * value;
  }
}

function addTo(totals: Doubles, group: i32, value: f64): void {
  totals[group] = isNaN(totals[group]) ? value : totals[group] + value;
}

/** The sum, in each group, of how far its values up to `upperBound` lie from its mean. */
export function groupDepartures(values: Floats, groupOf: Integers, means: Doubles, upperBound: f64): Doubles {
  const sums = filled(means.length, NaN);
  for (let row = 0; row < groupOf.length; row++)
    if (groupOf[row] >= 0 && values[row] <= upperBound)
      addTo(sums, groupOf[row], values[row] - means[groupOf[row]]);
  return sums;
}

export function addDirections(
  degrees: Doubles,
  groupOf: Integers,
  sines: Changed<Doubles>,
  cosines: Changed<Doubles>,
): void {
  for (let row = 0; row < groupOf.length; row++) {
    if (groupOf[row] < 0 || isNaN(degrees[row])) continue;
    NativeMath.sincos(degrees[row] * RADIANS_PER_DEGREE);
    addTo(sines, groupOf[row], NativeMath.sincos_sin);
    addTo(cosines, groupOf[row], NativeMath.sincos_cos);
  }
}
