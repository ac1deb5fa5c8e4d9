/** An HDF4 file is a heap of elements, each found by a tag, which says its kind, and a reference number. */
import * as zlib from 'pako';
import { allocate } from '../faults';
import { checkUnpackedSize } from '../limits';
import { FileError } from '../reader';
import { Cursor, damagedHdf4 } from './cursor';

export const TAG = {
  unused: 1,
  linked: 20,
  compressed: 40,
  numberType: 106,
  dimensions: 701,
  values: 702,
  dataGroup: 720,
  vdata: 1962,
  vdataRows: 1963,
  vgroup: 1965,
} as const;

export type Address = [tag: number, ref: number];

/** With this bit in its tag, an element only describes how its content is stored. */
const SPECIAL = 0x4000;
const STORED = { linked: 1, external: 2, compressed: 3, chunked: 5 };
const [UNCODED, DEFLATE] = [0, 4];
const UNREAD_CODERS: Record<number, string> = { 1: 'run-length', 2: 'n-bit', 3: 'Huffman', 5: 'szip' };
const UNWRITTEN = 0xffffffff;
/** Deflate cannot shrink anything further. */
const MAX_DEFLATE_RATIO = 1032;

const keyOf = ([tag, ref]: Address): number => tag * 65_536 + ref;

function truncated(): FileError {
  return new FileError('The file is truncated: it is shorter than its HDF4 index says. Download it again.');
}

function readIndex(file: Uint8Array): Map<number, Uint8Array> {
  const index = new Map<number, Uint8Array>();
  const visited = new Set<number>();
  for (let start = 4; start !== 0;) {
    if (visited.has(start)) throw damagedHdf4('its index runs in a circle');
    visited.add(start);
    const block = new Cursor(file.subarray(start));
    if (block.left < 6) throw truncated();
    const count = block.uint16();
    start = block.uint32();
    if (block.left < 12 * count) throw truncated();
    for (let i = 0; i < count; i++) {
      const [tag, ref, offset, length] = [block.uint16(), block.uint16(), block.uint32(), block.uint32()];
      if (tag === TAG.unused || offset === UNWRITTEN || length === UNWRITTEN) continue;
      if (offset + length > file.length) throw truncated();
      index.set(keyOf([tag, ref]), file.subarray(offset, offset + length));
    }
  }
  return index;
}

function inflated(input: Uint8Array, length: number): Uint8Array {
  if (length > MAX_DEFLATE_RATIO * input.length) throw damagedHdf4('compressed data has an impossible size');
  checkUnpackedSize(length);
  const output = allocate(Uint8Array, length);
  const stream = new zlib.ZStream();
  zlib.zlibInflateInit(stream);
  Object.assign(stream, {
    input,
    next_in: 0,
    avail_in: input.length,
    output,
    next_out: 0,
    avail_out: length,
  });
  if (zlib.zlibInflate(stream, zlib.Z_FINISH) === zlib.Z_STREAM_END && stream.avail_out === 0) return output;
  throw damagedHdf4('compressed data is corrupt');
}

export class Elements {
  private readonly index: Map<number, Uint8Array>;

  constructor(private readonly file: Uint8Array) {
    this.index = readIndex(file);
  }

  refsOf(tag: number): number[] {
    return [...this.index.keys()].filter((key) => key >>> 16 === tag).map((key) => key & 0xffff);
  }

  /** An element that must be there, and is never stored in a special way. */
  structure(address: Address): Cursor {
    const bytes = this.index.get(keyOf(address));
    if (!bytes) throw damagedHdf4('it refers to a part that is not there');
    return new Cursor(bytes);
  }

  /** The description of an array that is stored in chunks. */
  chunking(address: Address): Cursor | undefined {
    const head = this.description(address);
    return head?.uint16() === STORED.chunked ? head : undefined;
  }

  /** The length of the content, without decoding it. Zero for chunks. */
  lengthOf(address: Address): number {
    const head = this.description(address);
    if (!head) return this.index.get(keyOf(address))?.length ?? 0;
    const stored = head.uint16();
    return stored === STORED.chunked ? 0 : head.skip(stored === STORED.compressed ? 2 : 0).uint32();
  }

  /** The content of an element, which is empty if it was never written. */
  content(address: Address): Uint8Array {
    const head = this.description(address);
    if (!head) return this.index.get(keyOf(address)) ?? new Uint8Array();
    const stored = head.uint16();
    if (stored === STORED.linked) return this.joined(head);
    if (stored === STORED.compressed && address[0] !== TAG.compressed) return this.decoded(head);
    if (stored !== STORED.external) throw damagedHdf4('an array is stored in an unknown way');
    throw new FileError('This HDF4 file keeps values in another file. Join the two with hrepack.');
  }

  private description([tag, ref]: Address): Cursor | undefined {
    const bytes = this.index.get(keyOf([tag | SPECIAL, ref]));
    return bytes && new Cursor(bytes);
  }

  /** What grew as it was written lies in blocks, which a chain of tables lists. */
  private joined(head: Cursor): Uint8Array {
    const length = head.uint32();
    const blocksPerTable = head.skip(4).uint32();
    if (length > this.file.length) throw damagedHdf4('an array is longer than the file');
    const content = new Uint8Array(length);
    const visited = new Set<number>();
    for (let [tableRef, filled] = [head.uint16(), 0]; filled < length;) {
      if (visited.has(tableRef)) throw damagedHdf4('the blocks of an array run in a circle');
      visited.add(tableRef);
      const table = this.structure([TAG.linked, tableRef]);
      tableRef = table.uint16();
      for (let i = 0; i < blocksPerTable && filled < length; i++) {
        const block = this.structure([TAG.linked, table.uint16()]);
        const part = block.bytes(Math.min(block.left, length - filled));
        content.set(part, filled);
        filled += part.length;
      }
    }
    return content;
  }

  private decoded(head: Cursor): Uint8Array {
    const [length, ref, coder] = [head.skip(2).uint32(), head.uint16(), head.skip(2).uint16()];
    if (length === 0) return new Uint8Array();
    const coded = this.content([TAG.compressed, ref]);
    if (coder === UNCODED) return coded;
    if (coder === DEFLATE) return inflated(coded, length);
    throw new FileError(
      `This HDF4 file uses ${UNREAD_CODERS[coder] ?? 'an unknown'} compression, which is not read. Repack it: hrepack -i in.hdf -o out.hdf -t '*:GZIP 4'.`,
    );
  }
}
