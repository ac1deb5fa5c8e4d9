import type { Content } from '../content';
import { hasMark, readBytes } from './bytes';

/** HDF5 may start after a block of the writer's own, as MATLAB's files do. */
const STARTS = [0, 512, 1024, 2048];
/** By the superblock's version, from the HDF5 File Format Specification: where the width of an address is, and the first address. */
const LAYOUTS = [
  { widthAt: 13, addressesAt: 24 },
  { widthAt: 13, addressesAt: 28 },
  { widthAt: 9, addressesAt: 12 },
  { widthAt: 9, addressesAt: 12 },
];

/** Undefined if `head` is not the start of an HDF5 file. */
export const superblockStart = (head: Uint8Array): number | undefined =>
  STARTS.find((start) => hasMark(head, '\x89HDF', start));

/** Whether the file ends before the end that its superblock states, which is the third address there. */
export async function isTruncatedHdf5(blob: Content): Promise<boolean> {
  const head = await readBytes(blob, 0, 4096);
  const block = head.subarray(superblockStart(head));
  const layout = LAYOUTS[block[8]];
  if (!layout) return false;
  const width = block[layout.widthAt];
  const at = layout.addressesAt + 2 * width;
  return block.subarray(at, at + width).reduceRight((end, byte) => end * 256 + byte, 0) > blob.size;
}
