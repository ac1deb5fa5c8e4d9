import { damagedImage } from './codestream';

/** The bits of a packet's header. A byte after 0xFF has only seven. */
export class HeaderBits {
  private left = 0;
  private isStuffed = false;

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
  ) {}

  read(count = 1): number {
    let value = 0;
    for (let i = 0; i < count; i++) {
      if (this.left === 0) {
        if (this.at >= this.bytes.length) throw damagedImage();
        this.left = this.isStuffed ? 7 : 8;
        this.isStuffed = this.bytes[this.at++] === 0xff;
      }
      value = value * 2 + ((this.bytes[this.at - 1] >> --this.left) & 1);
    }
    return value;
  }

  /** Where the header ends. */
  end(): number {
    return this.at + Number(this.isStuffed);
  }
}

/** A number for each code block of a precinct, coded through the minima of ever larger squares (T.800, B.10.2). */
export class TagTree {
  private readonly nodes = new Map<string, { least: number; isKnown: boolean }>();
  private readonly depth: number;

  constructor(columns: number, rows: number) {
    this.depth = 32 - Math.clz32(Math.max(columns, rows, 1) - 1);
  }

  /** The number at this place, or `limit` if it is at least that. */
  read(bits: HeaderBits, column: number, row: number, limit: number): number {
    let least = 0;
    for (let level = this.depth; level >= 0; level--) {
      const key = `${level} ${column >> level} ${row >> level}`;
      const node = this.nodes.get(key) ?? { least, isKnown: false };
      this.nodes.set(key, node);
      node.least = Math.max(node.least, least);
      while (!node.isKnown && node.least < limit) {
        if (bits.read()) node.isKnown = true;
        else node.least++;
      }
      least = node.least;
    }
    return least;
  }
}
