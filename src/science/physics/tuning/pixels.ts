import type { Column } from '../../numerics/columns';
import type { NamedChannel } from '../../sensors/channel';
import type { Scenes } from '../scenes';
import type { KnownState } from './classes';

/** Clear-ocean observations whose state is known, in order along the track. */
export interface TuningPixels {
  channels: (NamedChannel & { eiaDeg: number | Column })[];
  /** [channel][pixel] */
  tbK: Column[];
  scenes: Scenes & KnownState;
}

const BLOCKS = 24;
const HOLD_OUT_EVERY = 4;

/**
 * 1 for the pixels that a fit must not see. Neighbours share their errors, so whole stretches of track are
 * held out: single pixels would flatter the fit.
 */
export function heldOutMask(pixelCount: number): Uint8Array {
  const mask = new Uint8Array(pixelCount);
  const startOf = (block: number): number => Math.ceil((block * pixelCount) / BLOCKS);
  for (let block = 2; block < BLOCKS; block += HOLD_OUT_EVERY)
    mask.fill(1, startOf(block), startOf(block + 1));
  return mask;
}
