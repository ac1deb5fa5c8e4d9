/** Totals over groups of rows. NaN is "no value", in the values and in the totals. */
import type { Column } from '../numerics/columns';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';

export interface Groups {
  /** Each row's group, or -1 for a row that is left out. */
  of: Int32Array;
  count: number;
}

/** The rows of one group after another, and where each group's rows end. */
export interface Members {
  rows: Int32Array;
  ends: Int32Array;
}

/** A counting sort, which keeps each group's rows in their order. */
export function membersOf({ of: groupOf, count }: Groups): Members {
  // Each entry is first its group's size, then its start, and moves to its end as the group fills.
  const ends = new Int32Array(count);
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) ends[groupOf[row]]++;
  let total = 0;
  for (let group = 0; group < count; group++) {
    const size = ends[group];
    ends[group] = total;
    total += size;
  }
  const rows = new Int32Array(total);
  for (let row = 0; row < groupOf.length; row++) if (groupOf[row] >= 0) rows[ends[groupOf[row]]++] = row;
  return { rows, ends };
}

export type Total = 'sum' | 'min' | 'max' | 'bits';

export function groupTotals(kind: Total, values: Column, { rows, ends }: Members): Float64Array {
  const totals = new Float64Array(ends.length);
  for (let group = 0, at = 0; group < ends.length; group++) {
    let total = NaN;
    for (const end = ends[group]; at < end; at++) {
      const value = values[rows[at]];
      if (Number.isNaN(value)) continue;
      if (Number.isNaN(total)) total = value;
      else if (kind === 'sum') total += value;
      else if (kind === 'bits') total |= value;
      else if (kind === 'min' ? value < total : value > total) total = value;
    }
    totals[group] = total;
  }
  return totals;
}

/**
 * Counts, sums and sums of squares of the values up to `upperBound`, as [moment][part][group]. A group has `parts`
 * of the `ends`, and each part's totals include those of the parts before it.
 */
export function groupMoments(
  values: Column,
  { rows, ends }: Members,
  parts: number,
  upperBound: number,
): Float64Array {
  const groups = ends.length / parts;
  const moments = new Float64Array(3 * ends.length);
  for (let group = 0, at = 0; group < groups; group++) {
    let count = 0;
    let sum = 0;
    let squares = 0;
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

/** Each group's sum of sines and sum of cosines. */
export function groupDirections(
  degrees: Float32Array,
  { rows, ends }: Members,
): { sines: Float64Array; cosines: Float64Array } {
  const sums = { sines: new Float64Array(ends.length), cosines: new Float64Array(ends.length) };
  // An angle that belongs to a scan repeats along it.
  let [lastDeg, sine, cosine] = [NaN, NaN, NaN];
  for (let group = 0, at = 0; group < ends.length; group++) {
    let count = 0;
    let sines = 0;
    let cosines = 0;
    for (const end = ends[group]; at < end; at++) {
      const angleDeg = degrees[rows[at]];
      if (Number.isNaN(angleDeg)) continue;
      if (angleDeg !== lastDeg) {
        lastDeg = angleDeg;
        sine = Math.sin(angleDeg * RADIANS_PER_DEGREE);
        cosine = Math.cos(angleDeg * RADIANS_PER_DEGREE);
      }
      count++;
      sines += sine;
      cosines += cosine;
    }
    sums.sines[group] = count > 0 ? sines : NaN;
    sums.cosines[group] = count > 0 ? cosines : NaN;
  }
  return sums;
}
