import { FileError } from '../../reader';

export function damagedGrib(cause: string): FileError {
  return new FileError(`This GRIB file is damaged: ${cause}. Download it again.`);
}

/** A GRIB section, addressed as the WMO manual does: octets count from 1. */
export class Octets {
  constructor(readonly bytes: Uint8Array) {}

  unsigned(octet: number, length = 1): number {
    if (octet + length - 1 > this.bytes.length) throw damagedGrib('a section is shorter than its template');
    let value = 0;
    for (let i = 0; i < length; i++) value = value * 256 + this.bytes[octet - 1 + i];
    return value;
  }

  /** Sign and magnitude, not two's complement. */
  signed(octet: number, length = 1): number {
    const value = this.unsigned(octet, length);
    const signBit = 2 ** (8 * length - 1);
    return value >= signBit ? signBit - value : value;
  }

  ieeeFloat(octet: number): number {
    return new Float32Array(Uint32Array.of(this.unsigned(octet, 4)).buffer)[0];
  }

  ibmFloat(octet: number): number {
    const head = this.unsigned(octet);
    return (head & 0x80 ? -1 : 1) * this.unsigned(octet + 1, 3) * 16 ** ((head & 0x7f) - 64 - 6);
  }
}

/** Reads unsigned integers of up to 32 bits, most significant bit first. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(width: number): number {
    const end = this.position + width;
    if (width > 32 || end > this.bytes.length * 8) throw damagedGrib('a field has too few packed values');
    const { bytes, position } = this;
    const at = Math.floor(position / 8);
    const skipped = position & 7;
    this.position = end;
    if (width === 0) return 0;
    // A byte past the end counts as 0, and is shifted out.
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return ((word << skipped) | (bytes[at + 4] >> (8 - skipped))) >>> (32 - width);
  }

  /** Reads a run of values, then moves on to the next whole byte. */
  readRun(count: number, width: number): Float64Array {
    if (count * width > this.bytes.length * 8) throw damagedGrib('a field has too few packed values');
    const values = new Float64Array(count);
    if (width > 0) for (let i = 0; i < count; i++) values[i] = this.read(width);
    this.skipToByte();
    return values;
  }

  skipToByte(): void {
    this.position = Math.ceil(this.position / 8) * 8;
  }
}
