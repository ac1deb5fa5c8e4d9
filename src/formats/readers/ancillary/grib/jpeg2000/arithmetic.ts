// The MQ decoder of ITU-T T.800, Annex C. Table C.2 gives, for each state, the chance of the less likely symbol,
// and the states that follow the more and the less likely one.
const CHANCES = Uint16Array.of(
  0x5601,
  0x3401,
  0x1801,
  0x0ac1,
  0x0521,
  0x0221,
  0x5601,
  0x5401,
  0x4801,
  0x3801,
  0x3001,
  0x2401,
  0x1c01,
  0x1601,
  0x5601,
  0x5401,
  0x5101,
  0x4801,
  0x3801,
  0x3401,
  0x3001,
  0x2801,
  0x2401,
  0x2201,
  0x1c01,
  0x1801,
  0x1601,
  0x1401,
  0x1201,
  0x1101,
  0x0ac1,
  0x09c1,
  0x08a1,
  0x0521,
  0x0441,
  0x02a1,
  0x0221,
  0x0141,
  0x0111,
  0x0085,
  0x0049,
  0x0025,
  0x0015,
  0x0009,
  0x0005,
  0x0001,
  0x5601,
);
const JUMPS: Record<number, number> = { 5: 38, 13: 29, 45: 45, 46: 46 };
const AFTER_LIKELY = CHANCES.map((_, state) => JUMPS[state] ?? state + 1);
const AFTER_UNLIKELY = Uint8Array.from([
  1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25,
  26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46,
]);
const SWAPS_SYMBOLS = CHANCES.map((_, state) => Number([0, 6, 14].includes(state)));

export class ArithmeticDecoder {
  private readonly states: Uint8Array;
  private readonly likely: Uint8Array;
  private at = 0;
  private interval = 0x8000;
  private code: number;
  private spareBits = 0;

  /** `firstStates` has one entry for each context. */
  constructor(
    private readonly bytes: Uint8Array,
    firstStates: Uint8Array,
  ) {
    this.states = firstStates.slice();
    this.likely = new Uint8Array(firstStates.length);
    this.code = this.byteAt(0) << 16;
    this.takeByte();
    this.code <<= 7;
    this.spareBits -= 7;
  }

  read(context: number): number {
    const state = this.states[context];
    const chance = CHANCES[state];
    const likely = this.likely[context];
    this.interval -= chance;
    let isLikely = this.interval >= chance;
    if (this.code >>> 16 < chance) {
      isLikely = !isLikely;
      this.interval = chance;
    } else {
      this.code = (this.code - (chance << 16)) | 0;
      if (this.interval >= 0x8000) return likely;
    }
    this.states[context] = isLikely ? AFTER_LIKELY[state] : AFTER_UNLIKELY[state];
    if (!isLikely) this.likely[context] ^= SWAPS_SYMBOLS[state];
    do {
      if (this.spareBits === 0) this.takeByte();
      this.interval <<= 1;
      this.code <<= 1;
      this.spareBits--;
    } while (this.interval < 0x8000);
    return isLikely ? likely : 1 - likely;
  }

  private byteAt(index: number): number {
    return index < this.bytes.length ? this.bytes[index] : 0xff;
  }

  /** After 0xFF comes either a byte of seven bits or the end, past which all bits are ones. */
  private takeByte(): void {
    const isStuffed = this.byteAt(this.at) === 0xff;
    const next = this.byteAt(this.at + 1);
    const isEnd = isStuffed && next > 0x8f;
    if (!isEnd) this.at++;
    this.spareBits = isStuffed && !isEnd ? 7 : 8;
    this.code = (this.code + ((isEnd ? 0xff : next) << (16 - this.spareBits))) | 0;
  }
}
