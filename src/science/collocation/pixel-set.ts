/** Knows a pixel by its time and place, which is how one pixel is found in two files. */
import type { Groups } from './group-totals';
import type { Points } from './nearest';

const KEY_LENGTH = 4;
const STEPS_PER_DEGREE = 1000;
const MIXER = 0x2c1b3c6d;

/** A hash table of rows. A `Set` would need a string for each pixel. */
class PixelSet {
  private readonly points: Points;
  private readonly slots: Int32Array;
  private readonly keys: Int32Array;

  constructor({ timeMs, latDeg, lonDeg }: Points) {
    this.points = { timeMs, latDeg, lonDeg };
    // A power of two, and less than half full.
    this.slots = new Int32Array(2 ** (32 - Math.clz32(2 * timeMs.length + 1))).fill(-1);
    this.keys = new Int32Array(timeMs.length * KEY_LENGTH);
  }

  /** The first row asked for that holds the same pixel in the same group. */
  firstLike(row: number, group: number): number {
    const { points, slots, keys } = this;
    const at = row * KEY_LENGTH;
    // Only the low 32 bits of the time are kept, which repeat after 49 days.
    keys[at] = Math.round(points.timeMs[row]);
    keys[at + 1] = Math.round(points.latDeg[row] * STEPS_PER_DEGREE);
    keys[at + 2] = Math.round(points.lonDeg[row] * STEPS_PER_DEGREE);
    keys[at + 3] = group;
    let hash = 0;
    for (let part = 0; part < KEY_LENGTH; part++) hash = Math.imul(hash ^ keys[at + part], MIXER);
    let slot = (hash ^ (hash >>> 15)) & (slots.length - 1);
    while (slots[slot] >= 0 && !this.isAlike(slots[slot], row)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = row;
    return slots[slot];
  }

  private isAlike(a: number, b: number): boolean {
    for (let part = 0; part < KEY_LENGTH; part++)
      if (this.keys[a * KEY_LENGTH + part] !== this.keys[b * KEY_LENGTH + part]) return false;
    return true;
  }
}

/** The number of different pixels in each group. */
export function countDistinct(points: Points, { of: groupOf, count }: Groups): Float64Array {
  const seen = new PixelSet(points);
  const counts = new Float64Array(count);
  for (let row = 0; row < groupOf.length; row++)
    if (groupOf[row] >= 0 && seen.firstLike(row, groupOf[row]) === row) counts[groupOf[row]]++;
  return counts;
}

/** 0 for the first row that has a pixel's least distance, and -1 for its other rows. */
export function markNearest(points: Points, distanceKm: Float32Array): Int32Array {
  const seen = new PixelSet(points);
  const marks = new Int32Array(distanceKm.length).fill(-1);
  const nearest = new Int32Array(distanceKm.length);
  for (let row = 0; row < marks.length; row++) {
    const first = seen.firstLike(row, 0);
    if (first !== row) {
      if (distanceKm[row] >= distanceKm[nearest[first]]) continue;
      marks[nearest[first]] = -1;
    }
    nearest[first] = row;
    marks[row] = 0;
  }
  return marks;
}
