// Totals over groups of rows. `rows` lists one group's rows after another's, and `ends` says where each stops.
// AssemblyScript.
import { Changed, Doubles, Integers } from '../numerics/columns.as';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';

/** Gives `rows` and fills in `ends`. A row whose group is -1 is left out. */
export function sortByGroup(groupOf: Integers, ends: Changed<Integers>): Integers {
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) ends[groupOf[row]]++;
  let count = 0;
  for (let group = 0; group < ends.length; group++) {
    const size = ends[group];
    ends[group] = count;
    count += size;
  }
  const rows = new StaticArray<i32>(count);
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) rows[ends[groupOf[row]]++] = row;
  return rows;
}

const SUM = 0;
const MINIMUM = 1;
const MAXIMUM = 2;
const BITS = 3;

/** NaN is "no value", in the values and in the totals. */
function reduce(values: Doubles, rows: Integers, ends: Integers, rule: i32): Doubles {
  const totals = new StaticArray<f64>(ends.length);
  for (let group = 0, at = 0; group < ends.length; group++) {
    let total: f64 = NaN;
    for (const end = ends[group]; at < end; at++) {
      const value = values[rows[at]];
      if (isNaN(value)) continue;
      if (isNaN(total)) total = value;
      else if (rule === SUM) total += value;
      else if (rule === BITS) total = <f64>((<i32>total) | (<i32>value));
      else if (rule === MINIMUM ? value < total : value > total) total = value;
    }
    totals[group] = total;
  }
  return totals;
}

export function groupSums(values: Doubles, rows: Integers, ends: Integers): Doubles {
  return reduce(values, rows, ends, SUM);
}

export function groupMinima(values: Doubles, rows: Integers, ends: Integers): Doubles {
  return reduce(values, rows, ends, MINIMUM);
}

export function groupMaxima(values: Doubles, rows: Integers, ends: Integers): Doubles {
  return reduce(values, rows, ends, MAXIMUM);
}

export function groupBits(values: Doubles, rows: Integers, ends: Integers): Doubles {
  return reduce(values, rows, ends, BITS);
}

/**
 * Counts, sums and sums of squares of the values up to `upperBound`, as [moment][part][group]. A group has `parts`
 * of the `ends`, and each part's totals include those of the parts before it.
 */
export function groupMoments(
  values: Doubles,
  rows: Integers,
  ends: Integers,
  parts: i32,
  upperBound: f64,
): Doubles {
  const groups = ends.length / parts;
  const moments = new StaticArray<f64>(3 * ends.length);
  for (let group = 0, at = 0; group < groups; group++) {
    let count = 0;
    let sum = 0.0;
    let squares = 0.0;
    for (let part = 0; part < parts; part++) {
      for (const end = ends[group * parts + part]; at < end; at++) {
        const value = values[rows[at]];
        if (!(value <= upperBound)) continue;
        count++;
        sum += value;
        squares += value * value;
      }
      const place = part * groups + group;
      moments[place] = count;
      moments[ends.length + place] = sum;
      moments[2 * ends.length + place] = squares;
    }
  }
  return moments;
}

/** Every group's sum of sines, then every sum of cosines. NaN for a group with no value. */
export function groupDirections(degrees: Doubles, rows: Integers, ends: Integers): Doubles {
  const sums = new StaticArray<f64>(2 * ends.length);
  // An angle that belongs to a scan repeats along it.
  let lastDeg: f64 = NaN;
  for (let group = 0, at = 0; group < ends.length; group++) {
    let count = 0;
    let sines = 0.0;
    let cosines = 0.0;
    for (const end = ends[group]; at < end; at++) {
      const angleDeg = degrees[rows[at]];
      if (isNaN(angleDeg)) continue;
      if (angleDeg !== lastDeg) NativeMath.sincos((lastDeg = angleDeg) * RADIANS_PER_DEGREE);
      count++;
      sines += NativeMath.sincos_sin;
      cosines += NativeMath.sincos_cos;
    }
    sums[group] = count > 0 ? sines : NaN;
    sums[ends.length + group] = count > 0 ? cosines : NaN;
  }
  return sums;
}
