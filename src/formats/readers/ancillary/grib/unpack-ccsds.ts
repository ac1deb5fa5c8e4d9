// Adaptive entropy coding, from CCSDS 121.0-B-3, "Lossless Data Compression".

import { BitReader, damagedGrib, type Octets } from './octets';

/** The bits of the template's mask of options. The others say only how samples lie in memory. */
const [SIGNED, PREDICTED, RESTRICTED, PADDED] = [1, 8, 16, 32];
/** A run of zero blocks stops at the end of a segment. */
const SEGMENT_BLOCKS = 64;
const REST_OF_SEGMENT = 5;

interface Coding {
  bits: number;
  blockSize: number;
  /** The width of the number that names a block's code. */
  idBits: number;
}

/** The fundamental sequence: as many zeros as the value, then a one. */
function readUnary(reader: BitReader): number {
  let value = 0;
  while (reader.read(1) === 0) value++;
  return value;
}

/** The second extension codes two values as one, by their place along the diagonals of a table. */
function readPairs(reader: BitReader, values: Float64Array, from: number, end: number): void {
  for (let at = from - (from % 2); at < end; at += 2) {
    const code = readUnary(reader);
    const sum = Math.floor((Math.sqrt(8 * code + 1) - 1) / 2);
    values[at + 1] = code - (sum * (sum + 1)) / 2;
    if (at >= from) values[at] = sum - values[at + 1];
  }
}

/** The high bits of every value come first, then their `lowBits`. */
function readSplit(
  reader: BitReader,
  values: Float64Array,
  from: number,
  end: number,
  lowBits: number,
): void {
  const step = 2 ** lowBits;
  for (let at = from; at < end; at++) values[at] = readUnary(reader) * step;
  if (lowBits > 0) for (let at = from; at < end; at++) values[at] += reader.read(lowBits);
}

/** Fills `values`, which are zeros, until there are `wanted`. With a reference, the first is a sample as it is. */
function readInterval(
  reader: BitReader,
  { bits, blockSize, idBits }: Coding,
  values: Float64Array,
  wanted: number,
  hasReference: boolean,
): void {
  for (let block = 0; block * blockSize < wanted; block++) {
    const id = reader.read(idBits);
    const isPairs = id === 0 && reader.read(1) === 1;
    const end = (block + 1) * blockSize;
    let from = block * blockSize;
    if (hasReference && block === 0) values[from++] = reader.read(bits);
    if (isPairs) readPairs(reader, values, from, end);
    else if (id === 2 ** idBits - 1) for (let at = from; at < end; at++) values[at] = reader.read(bits);
    else if (id > 0) readSplit(reader, values, from, end, id - 1);
    else {
      const code = readUnary(reader) + 1;
      const left = values.length / blockSize - block;
      const rest = Math.min(left, SEGMENT_BLOCKS - (block % SEGMENT_BLOCKS));
      const zeroBlocks = code === REST_OF_SEGMENT ? rest : code - Number(code > REST_OF_SEGMENT);
      if (zeroBlocks > left) throw damagedGrib('a run of equal values is too long');
      block += zeroBlocks - 1;
    }
  }
}

/** Steps up and down from the last sample take turns, until one direction runs out of room. */
function undoPrediction(values: Float64Array, highest: number): void {
  for (let at = 1; at < values.length; at++) {
    const last = values[at - 1];
    const code = values[at];
    const room = Math.min(last, highest - last);
    if (code <= 2 * room) values[at] = code & 1 ? last - (code + 1) / 2 : last + code / 2;
    else values[at] = room === last ? code : highest - code;
  }
}

/** Template 5.42. */
export function unpackCcsds(template: Octets, data: Uint8Array, count: number): Float64Array {
  const [bits, options, blockSize] = [20, 22, 23].map((octet) => template.unsigned(octet));
  const samples = new Float64Array(count);
  if (bits === 0) return samples;
  const interval = new Float64Array(blockSize * template.unsigned(24, 2));
  if (bits > 32 || options & SIGNED || blockSize % 2 === 1 || interval.length === 0)
    throw damagedGrib('a field has impossible CCSDS options');
  const idBits = Math.max(options & RESTRICTED ? 1 : 3, Math.ceil(Math.log2(bits)));
  const [reader, highest] = [new BitReader(data), 2 ** bits - 1];
  for (let start = 0; start < count; start += interval.length) {
    const values = interval.fill(0).subarray(0, count - start);
    readInterval(reader, { bits, blockSize, idBits }, interval, values.length, Boolean(options & PREDICTED));
    if (values.some((value) => value > highest)) throw damagedGrib('a packed value is out of range');
    if (options & PREDICTED) undoPrediction(values, highest);
    if (options & PADDED) reader.skipToByte();
    samples.set(values, start);
  }
  return samples;
}
