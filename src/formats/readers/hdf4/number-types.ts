import type { TypedColumn } from '../../../science/numerics/columns';
import { damagedHdf4 } from './cursor';

export interface NumberType {
  width: number;
  isText: boolean;
  /** Takes over `bytes`, which must be the whole of their buffer. */
  decode(bytes: Uint8Array<ArrayBuffer>): TypedColumn;
}

const STORAGE = {
  3: Uint8Array,
  4: Int8Array,
  5: Float32Array,
  6: Float64Array,
  20: Int8Array,
  21: Uint8Array,
  22: Int16Array,
  23: Uint16Array,
  24: Int32Array,
  25: Uint32Array,
};
const CHARACTERS = 4;
export const LITTLE_ENDIAN = 0x4000;

export function numberType(code: number): NumberType {
  const Storage = STORAGE[(code & 0xff) as keyof typeof STORAGE];
  if (!Storage) throw damagedHdf4(`it has numbers of the unknown type ${code}`);
  return {
    width: Storage.BYTES_PER_ELEMENT,
    isText: (code & 0xff) === CHARACTERS,
    // Reversing all the bytes, then all the values, swaps each value in place.
    decode: (bytes) =>
      code & LITTLE_ENDIAN ? new Storage(bytes.buffer) : new Storage(bytes.reverse().buffer).reverse(),
  };
}
