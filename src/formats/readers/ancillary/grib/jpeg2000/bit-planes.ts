import { concatenate } from '../../../../../science/numerics/tables';
import { ArithmeticDecoder } from './arithmetic';
import type { CodeBlock } from './packets';

// T.800, Annex D. Each coefficient's flags hold which of its neighbours are significant, then its own state.
const [ACROSS, DOWN, NEIGHBOURS] = [0x03, 0x0c, 0xff];
const [SIGNIFICANT, VISITED, REFINED] = [0x100, 0x200, 0x400];

const [SIGN_CONTEXT, REFINE_CONTEXT, RUN_CONTEXT, UNIFORM_CONTEXT] = [9, 14, 17, 18];
const FIRST_STATES = Uint8Array.of(4, ...new Uint8Array(16), 3, 46);
const STRIPE = 4;

const ones = (bits: number): number => bits && (bits & 1) + ones(bits >> 1);

/** Table D.1. */
function significanceContext(band: number, neighbours: number): number {
  const [across, down, diagonal] = [ACROSS, DOWN, 0xf0].map((mask) => ones(neighbours & mask));
  if (band === 3) return Math.min(8, 3 * diagonal + Math.min(across + down, diagonal === 2 ? 1 : 2));
  const [along, other] = band === 1 ? [down, across] : [across, down];
  if (along === 2) return 8;
  if (along === 1) return other > 0 ? 7 : 5 + Math.min(diagonal, 1);
  return other > 0 ? 2 + other : Math.min(diagonal, 2);
}

const CONTEXTS = [0, 1, 2, 3].map((band) =>
  Uint8Array.from({ length: 256 }, (_, neighbours) => significanceContext(band, neighbours)),
);

/** Holds twice each coefficient, so that a truncated one can stand in the middle of its range. It has a border of one. */
class BlockDecoder {
  readonly doubled: Int32Array;
  readonly pitch: number;
  private readonly flags: Uint16Array;
  private readonly contexts: Uint8Array;
  private readonly source: ArithmeticDecoder;

  constructor(private readonly block: CodeBlock) {
    this.pitch = block.width + 2;
    this.doubled = new Int32Array(this.pitch * (block.height + 2));
    this.flags = new Uint16Array(this.doubled.length);
    this.contexts = CONTEXTS[block.band];
    this.source = new ArithmeticDecoder(concatenate(block.pieces), FIRST_STATES);
  }

  /** The top plane has only a clean-up pass; each of the others has three. */
  decode(): void {
    const { width, height, planes, passes } = this.block;
    for (let pass = 2; pass < passes + 2; pass++) {
      const half = 1 << (planes - 1 - Math.floor(pass / 3));
      for (let top = 0; top < height; top += STRIPE) {
        const rows = Math.min(STRIPE, height - top);
        for (let at = (top + 1) * this.pitch + 1, end = at + width; at < end; at++) {
          if (pass % 3 === 0) this.propagate(at, rows, half);
          else if (pass % 3 === 1) this.refine(at, rows, half);
          else this.cleanUp(at, rows, half);
        }
      }
    }
  }

  private propagate(top: number, rows: number, half: number): void {
    const { flags, pitch } = this;
    for (let row = 0, at = top; row < rows; row++, at += pitch) {
      if (flags[at] & SIGNIFICANT || !(flags[at] & NEIGHBOURS)) continue;
      if (this.source.read(this.contexts[flags[at] & NEIGHBOURS])) this.makeSignificant(at, half);
      flags[at] |= VISITED;
    }
  }

  private refine(top: number, rows: number, half: number): void {
    const { flags, doubled, pitch } = this;
    for (let row = 0, at = top; row < rows; row++, at += pitch) {
      if ((flags[at] & (SIGNIFICANT | VISITED)) !== SIGNIFICANT) continue;
      const isUp =
        this.source.read(REFINE_CONTEXT + (flags[at] & REFINED ? 2 : flags[at] & NEIGHBOURS ? 1 : 0)) === 1;
      doubled[at] += isUp === doubled[at] > 0 ? half : -half;
      flags[at] |= REFINED;
    }
  }

  private cleanUp(top: number, rows: number, half: number): void {
    const { flags, source, pitch } = this;
    let row = 0;
    if (
      rows === STRIPE &&
      !(flags[top] | flags[top + pitch] | flags[top + 2 * pitch] | flags[top + 3 * pitch])
    ) {
      if (!source.read(RUN_CONTEXT)) return;
      row = 2 * source.read(UNIFORM_CONTEXT) + source.read(UNIFORM_CONTEXT);
      this.makeSignificant(top + row++ * pitch, half);
    }
    for (let at = top + row * pitch; row < rows; row++, at += pitch) {
      const isOpen = !(flags[at] & (SIGNIFICANT | VISITED));
      if (isOpen && source.read(this.contexts[flags[at] & NEIGHBOURS])) this.makeSignificant(at, half);
      flags[at] &= ~VISITED;
    }
  }

  private makeSignificant(at: number, half: number): void {
    const { flags, doubled, pitch } = this;
    const across = Math.sign(Math.sign(doubled[at - 1]) + Math.sign(doubled[at + 1]));
    const down = Math.sign(Math.sign(doubled[at - pitch]) + Math.sign(doubled[at + pitch]));
    // Table D.3: opposite neighbourhoods share a context, with the sign turned over.
    const lean = 3 * across + down;
    const isNegative = (this.source.read(SIGN_CONTEXT + Math.abs(lean)) === 1) !== lean < 0;
    doubled[at] = isNegative ? -3 * half : 3 * half;
    flags[at] |= SIGNIFICANT;
    for (let side = 0; side < 2; side++) {
      const step = side ? 1 : -1;
      flags[at + step] |= 0x01 << side;
      flags[at + step * pitch] |= 0x04 << side;
      flags[at + step * (pitch - 1)] |= 0x10 << side;
      flags[at + step * (pitch + 1)] |= 0x40 << side;
    }
  }
}

/** Gives the coefficient at each column and row of a code block. */
export function decodeBlock(block: CodeBlock): (column: number, row: number) => number {
  const decoder = new BlockDecoder(block);
  decoder.decode();
  return (column, row) => Math.trunc(decoder.doubled[(row + 1) * decoder.pitch + column + 1] / 2);
}
