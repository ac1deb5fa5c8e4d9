import type { Points } from './nearest';

const KEY_LENGTH = 4;
const STEPS_PER_DEGREE = 1000;

/** Numbers pixels by their time and place, which is how one pixel is known in two files. */
export class PixelSet {
  size = 0;
  private readonly slots: Int32Array;
  private readonly keys: Int32Array;

  constructor(capacity: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 2))).fill(-1);
    this.keys = new Int32Array(capacity * KEY_LENGTH);
  }

  /** A new pixel gets the id `size`. The same pixel in another `group` counts as new. */
  idOf(points: Points, row: number, group = 0): number {
    const { slots, keys } = this;
    // The low 32 bits of the time repeat only after 49 days.
    const time = Math.round(points.timeMs[row]) | 0;
    const lat = Math.round(points.latDeg[row] * STEPS_PER_DEGREE);
    const lon = Math.round(points.lonDeg[row] * STEPS_PER_DEGREE);
    const mixed = Math.imul(
      Math.imul(Math.imul(time ^ group, 0x9e3779b1) ^ lat, 0x85ebca6b) ^ lon,
      0xc2b2ae35,
    );
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const at = (slots[slot] < 0 ? this.size : slots[slot]) * KEY_LENGTH;
      if (slots[slot] < 0) {
        keys[at] = time;
        keys[at + 1] = lat;
        keys[at + 2] = lon;
        keys[at + 3] = group;
        return (slots[slot] = this.size++);
      }
      if (keys[at] === time && keys[at + 1] === lat && keys[at + 2] === lon && keys[at + 3] === group)
        return slots[slot];
    }
  }
}
