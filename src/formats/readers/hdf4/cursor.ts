import { FileError } from '../reader';

export function damagedHdf4(cause: string): FileError {
  return new FileError(`This HDF4 file is damaged: ${cause}. Download it again.`);
}

/** Reads one structure of the file from start to end. Its numbers are big-endian. */
export class Cursor {
  private at = 0;

  constructor(private readonly source: Uint8Array) {}

  get left(): number {
    return this.source.length - this.at;
  }

  bytes(length: number): Uint8Array {
    if (length > this.left) throw damagedHdf4('one of its structures ends early');
    return this.source.subarray(this.at, (this.at += length));
  }

  skip(length: number): this {
    this.bytes(length);
    return this;
  }

  uint16(): number {
    const [high, low] = this.bytes(2);
    return high * 256 + low;
  }

  uint32(): number {
    return this.uint16() * 65_536 + this.uint16();
  }

  /** Text after its length. */
  name(): string {
    return textOf(this.bytes(this.uint16()));
  }

  /** Every item takes a byte at least, so a false count ends in an error before it takes memory. */
  list<T>(count: number, read: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split('\0')[0];
}
