/** Splits each box's pairs by their distance, so that one pass over a channel serves every tighter tolerance. */
import { splitEvenly } from '../numerics/tables';
import type { BoxSums } from './box-sums';
import { CLOSE_FRACTIONS } from './boxes';
import { groupMoments, membersOf, type Groups, type Members } from './group-totals';

/** One for each of `CLOSE_FRACTIONS`, and one for the pairs beyond them. */
const BANDS = CLOSE_FRACTIONS.length + 1;

export interface BandedBoxes {
  /** A box's bands follow one another, the nearest first. */
  bands: Members;
  boxes: Members;
}

/** A distance at a limit is in the band below it. */
function bandGroups(groupOf: Int32Array, distanceKm: Float32Array, limitsKm: number[]): Int32Array {
  const bandOf = new Int32Array(groupOf.length).fill(-1);
  for (let row = 0; row < groupOf.length; row++) {
    if (groupOf[row] < 0) continue;
    let band = groupOf[row] * BANDS;
    for (let at = 0; at < limitsKm.length; at++) band += Number(distanceKm[row] > limitsKm[at]);
    bandOf[row] = band;
  }
  return bandOf;
}

export function bandByDistance({ of, count }: Groups, distanceKm: Float32Array, maxKm: number): BandedBoxes {
  const limitsKm = CLOSE_FRACTIONS.map((share) => share * maxKm);
  const bands = membersOf({ of: bandGroups(of, distanceKm, limitsKm), count: count * BANDS });
  return { bands, boxes: { ...bands, ends: bands.ends.filter((_, band) => band % BANDS === BANDS - 1) } };
}

/** [moment][band][box], each of that band and the nearer ones. */
function runningMoments(values: Float32Array, { bands }: BandedBoxes, upperBound: number): Float64Array[][] {
  const moments = groupMoments(values, bands, BANDS, upperBound);
  return splitEvenly(moments, 3).map((ofBands) => splitEvenly(ofBands, BANDS));
}

/** The pairs within each of `CLOSE_FRACTIONS`, and then all of them. */
export function pairCounts(distanceKm: Float32Array, boxes: BandedBoxes): Float64Array[] {
  return runningMoments(distanceKm, boxes, Infinity)[0];
}

/** The moments of a channel's Tb up to `boundK`, and the sums of its close pairs' departures from the mean. */
export function tbColumns(name: string, tbK: Float32Array, boxes: BandedBoxes, boundK: number): BoxSums {
  const [counts, sums, squares] = runningMoments(tbK, boxes, boundK);
  const [count, sum] = [counts[BANDS - 1], sums[BANDS - 1]];
  const columns = { [`count:${name}`]: count, [`sum:${name}`]: sum, [`squares:${name}`]: squares[BANDS - 1] };
  for (const level of CLOSE_FRACTIONS.keys()) {
    const [close, departures] = [counts[level], sums[level]];
    for (let box = 0; box < close.length; box++)
      departures[box] -= close[box] > 0 ? (close[box] / count[box]) * sum[box] : NaN;
    columns[`sum:${name}.close${level}`] = departures;
  }
  return columns;
}
