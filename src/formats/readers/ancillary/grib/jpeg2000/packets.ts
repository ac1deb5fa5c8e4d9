import { damagedImage, type Codestream } from './codestream';
import { HeaderBits, TagTree } from './tag-tree';

export interface CodeBlock {
  resolution: number;
  /** 0 for the low-pass band; 1, 2 and 3 for high-pass across, down, and both. */
  band: number;
  /** Its place and size within the band. */
  left: number;
  top: number;
  width: number;
  height: number;
  planes: number;
  passes: number;
  lengthBits: number;
  pieces: Uint8Array[];
}

/** The code blocks of one band in one precinct. */
interface Cluster {
  columns: number;
  blocks: CodeBlock[];
  firstLayers: TagTree;
  emptyPlanes: TagTree;
}

const PRECINCT = 2 ** 15;
const [START_OF_PACKET, END_OF_HEADER] = [0x91, 0x92];

/** The starts of the pieces of this size that cover a range. */
const steps = (from: number, to: number, size: number): number[] =>
  Array.from({ length: Math.max(0, Math.ceil((to - from) / size)) }, (_, i) => from + i * size);

function precinctsOf(stream: Codestream, resolution: number): Cluster[][] {
  const sizes = [stream.width, stream.height].map((size) =>
    Math.ceil(size / 2 ** (stream.levels - resolution)),
  );
  const [blockWidth, blockHeight] = stream.blockSize.map((power) => 2 ** power);
  const shrink = resolution > 0 ? 2 : 1;
  const cluster = (band: number, corner: number[]): Cluster => {
    const [right, bottom] = sizes.map((size, axis) =>
      Math.min(Math.ceil((size - ((band >> axis) & 1)) / shrink), (corner[axis] + PRECINCT) / shrink),
    );
    const [lefts, tops] = [
      steps(corner[0] / shrink, right, blockWidth),
      steps(corner[1] / shrink, bottom, blockHeight),
    ];
    const planes = stream.planes[Math.max(0, 3 * (resolution - 1) + band)];
    const blocks = tops.flatMap((top) =>
      lefts.map((left): CodeBlock => {
        const [width, height] = [Math.min(blockWidth, right - left), Math.min(blockHeight, bottom - top)];
        return { resolution, band, left, top, width, height, planes, passes: 0, lengthBits: 3, pieces: [] };
      }),
    );
    const tree = (): TagTree => new TagTree(lefts.length, tops.length);
    return { columns: lefts.length, blocks, firstLayers: tree(), emptyPlanes: tree() };
  };
  return steps(0, sizes[1], PRECINCT).flatMap((top) =>
    steps(0, sizes[0], PRECINCT).map((left) =>
      (resolution > 0 ? [1, 2, 3] : [0]).map((band) => cluster(band, [left, top])),
    ),
  );
}

/** T.800, Table B.4: each field that is all ones leads on to a longer one. */
function passCount(bits: HeaderBits): number {
  let count = 1;
  for (const width of [1, 1, 2, 5, 7]) {
    const value = bits.read(width);
    count += value;
    if (value < 2 ** width - 1) break;
  }
  return count;
}

/** Hands each code block its piece of one packet, and says where the next packet starts. */
function readPacket(bytes: Uint8Array, start: number, precinct: Cluster[], layer: number): number {
  const isMarker = (at: number, code: number): boolean => bytes[at] === 0xff && bytes[at + 1] === code;
  const bits = new HeaderBits(bytes, start + (isMarker(start, START_OF_PACKET) ? 6 : 0));
  const lengths: [CodeBlock, number][] = [];
  for (const { columns, blocks, firstLayers, emptyPlanes } of bits.read() ? precinct : []) {
    blocks.forEach((block, index) => {
      const [column, row] = [index % columns, Math.floor(index / columns)];
      const isIncluded =
        block.passes > 0 ? bits.read() : firstLayers.read(bits, column, row, layer + 1) <= layer;
      if (!isIncluded) return;
      if (block.passes === 0) block.planes -= emptyPlanes.read(bits, column, row, block.planes + 1);
      const passes = passCount(bits);
      block.passes += passes;
      while (bits.read()) block.lengthBits++;
      if (block.passes > 3 * block.planes - 2 || block.lengthBits > 32) throw damagedImage();
      lengths.push([block, bits.read(block.lengthBits + 31 - Math.clz32(passes))]);
    });
  }
  let at = bits.end() + (isMarker(bits.end(), END_OF_HEADER) ? 2 : 0);
  for (const [block, length] of lengths) block.pieces.push(bytes.subarray(at, (at += length)));
  return at;
}

/** Every code block that has data. */
export function readCodeBlocks(stream: Codestream): CodeBlock[] {
  const { packets, layers, levels, isLayerFirst } = stream;
  const resolutions = Array.from({ length: levels + 1 }, (_, resolution) => precinctsOf(stream, resolution));
  let at = 0;
  for (let i = 0; i < layers * resolutions.length; i++) {
    const [layer, resolution] = isLayerFirst
      ? [Math.floor(i / resolutions.length), i % resolutions.length]
      : [i % layers, Math.floor(i / layers)];
    for (const precinct of resolutions[resolution]) at = readPacket(packets, at, precinct, layer);
  }
  if (at !== packets.length) throw damagedImage();
  return resolutions.flat(2).flatMap(({ blocks }) => blocks.filter(({ passes }) => passes > 0));
}
