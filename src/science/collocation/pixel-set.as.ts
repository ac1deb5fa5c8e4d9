// Knows a pixel by its time and place, which is how one pixel is found in two files. AssemblyScript.
import { filled, Doubles, Floats, Integers } from '../numerics/columns.as';

const KEY_LENGTH = 4;
const STEPS_PER_DEGREE = 1000;
const MIXER = 0x2c1b3c6d;

function rounded(value: f64): i32 {
  return <i32>(<i64>floor(value + 0.5));
}

class PixelSet {
  private readonly slots: Integers;
  private readonly keys: Integers;

  constructor(
    private readonly timeMs: Doubles,
    private readonly latDeg: Floats,
    private readonly lonDeg: Floats,
  ) {
    this.slots = new StaticArray<i32>(1 << (32 - clz(2 * timeMs.length + 1))).fill(-1);
    this.keys = new StaticArray<i32>(timeMs.length * KEY_LENGTH);
  }

  /** The first row asked for that holds the same pixel in the same group. */
  firstLike(row: i32, group: i32): i32 {
    const slots = this.slots;
    const keys = this.keys;
    const at = row * KEY_LENGTH;
    // The low 32 bits of the time repeat only after 49 days.
    let mixed = (keys[at] = rounded(this.timeMs[row])) * MIXER;
    mixed = (mixed ^ (keys[at + 1] = rounded(<f64>this.latDeg[row] * STEPS_PER_DEGREE))) * MIXER;
    mixed = (mixed ^ (keys[at + 2] = rounded(<f64>this.lonDeg[row] * STEPS_PER_DEGREE))) * MIXER;
    mixed = (mixed ^ (keys[at + 3] = group)) * MIXER;
    let slot = (mixed ^ (mixed >>> 15)) & (slots.length - 1);
    while (slots[slot] >= 0 && !this.isAlike(slots[slot], row)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = row;
    return slots[slot];
  }

  private isAlike(a: i32, b: i32): bool {
    for (let part = 0; part < KEY_LENGTH; part++)
      if (this.keys[a * KEY_LENGTH + part] !== this.keys[b * KEY_LENGTH + part]) return false;
    return true;
  }
}

/** The different pixels in each group. `groupOf` is -1 for a row that is left out. */
export function countDistinct(
  timeMs: Doubles,
  latDeg: Floats,
  lonDeg: Floats,
  groupOf: Integers,
  count: i32,
): Doubles {
  const seen = new PixelSet(timeMs, latDeg, lonDeg);
  const counts = filled(count, 0);
  for (let row = 0; row < groupOf.length; row++)
    if (groupOf[row] >= 0 && seen.firstLike(row, groupOf[row]) === row) counts[groupOf[row]]++;
  return counts;
}

/** 0 for the first row that has a pixel's least distance, and -1 for its other rows. */
export function markNearest(timeMs: Doubles, latDeg: Floats, lonDeg: Floats, distanceKm: Floats): Integers {
  const seen = new PixelSet(timeMs, latDeg, lonDeg);
  const marks = new StaticArray<i32>(timeMs.length).fill(-1);
  const nearest = new StaticArray<i32>(timeMs.length);
  for (let row = 0; row < marks.length; row++) {
    const first = seen.firstLike(row, 0);
    if (first !== row) {
      if (distanceKm[row] >= distanceKm[nearest[first]]) continue;
      marks[nearest[first]] = -1;
    }
    marks[(nearest[first] = row)] = 0;
  }
  return marks;
}
