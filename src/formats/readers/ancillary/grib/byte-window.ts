import type { Content } from '../../../content';
import { FileError } from '../../reader';

export interface ByteRange {
  start: number;
  length: number;
}

const WINDOW_BYTES = 65_536;

/** Reads small parts of a large file, without a request to the disk for each. */
export class ByteWindow {
  private start = 0;
  private bytes = new Uint8Array(0);

  constructor(readonly blob: Content) {}

  async read({ start, length }: ByteRange): Promise<Uint8Array> {
    if (start + length > this.blob.size) {
      throw new FileError('This GRIB file is cut short: it ends inside a message. Download it again.');
    }
    if (start < this.start || start + length > this.start + this.bytes.length) {
      const part = this.blob.slice(start, start + Math.max(length, WINDOW_BYTES));
      [this.start, this.bytes] = [start, new Uint8Array(await part.arrayBuffer())];
    }
    return this.bytes.subarray(start - this.start, start - this.start + length);
  }
}
