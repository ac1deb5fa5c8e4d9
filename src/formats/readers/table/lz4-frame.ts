import { checkUnpackedSize } from '../limits';

// The LZ4 frame format, whose blocks may refer back to earlier ones. The libraries at hand either lack such frames
// or never return from a damaged one.

const MAGIC = 0x184d2204;
const FLAG = { dictionary: 1, contentSize: 8, blockChecksums: 16 };
const STORED = 0x80000000;
const SHORTEST_MATCH = 4;

/** Is told each run of literal bytes, and the copy of earlier output that follows it. */
type Visitor = (start: number, literals: number, distance: number, matched: number) => void;

function visitBlock(view: DataView, start: number, end: number, visit: Visitor): void {
  let at = start;
  const extended = (short: number): number => {
    let length = short;
    for (let more = short === 15; more; more = view.getUint8(at++) === 255) length += view.getUint8(at);
    return length;
  };
  while (at < end) {
    const token = view.getUint8(at++);
    const literals = extended(token >> 4);
    const first = at;
    at += literals;
    if (at === end) return visit(first, literals, 0, 0);
    const distance = view.getUint16(at, true);
    at += 2;
    visit(first, literals, distance, extended(token & 15) + SHORTEST_MATCH);
  }
  throw new RangeError('An LZ4 block overruns its length.');
}

function visitFrame(view: DataView, visit: Visitor): void {
  const flags = view.getUint8(4);
  if (view.getUint32(0, true) !== MAGIC || flags & FLAG.dictionary)
    throw new RangeError('Not a plain LZ4 frame.');
  for (let at = flags & FLAG.contentSize ? 15 : 7; view.getUint32(at, true) !== 0;) {
    const header = view.getUint32(at, true);
    const [start, length] = [at + 4, header & ~STORED];
    if (header & STORED) visit(start, length, 0, 0);
    else visitBlock(view, start, start + length, visit);
    at = start + length + (flags & FLAG.blockChecksums ? 4 : 0);
  }
}

/** Throws a `RangeError` for a damaged frame. A first pass finds the size, so nothing is allocated for one. */
export function decompressLz4Frame(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let size = 0;
  visitFrame(view, (_, literals, distance, matched) => {
    if (distance > size + literals || (matched > 0 && distance === 0))
      throw new RangeError('An LZ4 match has no source.');
    size += literals + matched;
  });
  checkUnpackedSize(size);
  const output = new Uint8Array(size);
  let filled = 0;
  visitFrame(view, (start, literals, distance, matched) => {
    for (let i = 0; i < literals; i++) output[filled++] = bytes[start + i];
    for (let i = 0; i < matched; i++, filled++) output[filled] = output[filled - distance];
  });
  return output;
}
