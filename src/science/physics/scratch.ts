/**
 * A block of scenes needs dozens of short-lived columns. Fresh memory costs more than the arithmetic in them, so
 * each block reuses the columns of the block before.
 */

/** Small enough that a block's columns stay in the CPU's cache. */
export const BLOCK_SCENES = 1024;

const columns: Float64Array[] = [];
/** Undefined outside `withScratch`. */
let used: number | undefined;

/** Within `withScratch`, it is valid only until that returns. */
export function scratchColumn(count: number, value = 0): Float64Array {
  if (used === undefined || count > BLOCK_SCENES) return new Float64Array(count).fill(value);
  const last = (columns[used] ??= new Float64Array(BLOCK_SCENES));
  // For a short block, making a view costs more than filling it.
  if (last.length !== count) columns[used] = new Float64Array(last.buffer, 0, count);
  return columns[used++].fill(value);
}

export function withScratch(work: () => void): void {
  const before = used;
  used ??= 0;
  try {
    work();
  } finally {
    used = before;
  }
}
