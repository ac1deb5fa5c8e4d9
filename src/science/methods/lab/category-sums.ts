import type { ResolvedModel } from '../../physics/model';
import type { Channel, Scenes } from '../../physics/scenes';
import { transfer } from '../../physics/transfer';
import { randomStates } from '../random-scenes';
import {
  CATEGORY_COUNT,
  isWithinGrid,
  nearestCategories,
  stateOf,
  type CategoryGrid,
} from '../taylor/categories';

const BLOCK_SCENES = 32_768;

/** Scenes sorted into categories, as in section 5.1 of Hong (2008). Sums from several workers simply add. */
export interface CategorySums {
  counts: Float64Array;
  /** [channel][category] */
  sumsK: Float64Array[];
  /** Scenes beyond the categories, or with part of their state missing. */
  leftOut: number;
}

export function emptySums(channelCount: number): CategorySums {
  const column = (): Float64Array => new Float64Array(CATEGORY_COUNT);
  return { counts: column(), sumsK: Array.from({ length: channelCount }, column), leftOut: 0 };
}

export function addScenes(
  sums: CategorySums,
  scenes: Scenes,
  { channels, grid, model }: { channels: Channel[]; grid: CategoryGrid; model: ResolvedModel },
): void {
  const state = stateOf(scenes);
  const categories = nearestCategories(grid, state);
  for (let row = 0; row < categories.length; row++) {
    if (isWithinGrid(grid, state, row, 0.5)) sums.counts[categories[row]]++;
    else [categories[row], sums.leftOut] = [-1, sums.leftOut + 1];
  }
  transfer(channels, scenes, model, (channel, first, { tb }) => {
    const sumsK = sums.sumsK[channel];
    for (let row = 0; row < tb.length; row++) {
      const category = categories[first + row];
      if (category >= 0) sumsK[category] += tb[row];
    }
  });
}

/** One worker's share of `count` random scenes. Each block has its own seed, so the scenes do not depend on the pool. */
export function* randomBlocks(
  { count, seed }: { count: number; seed: number },
  [part, parts]: [number, number],
  progress: (fraction: number) => void,
): Generator<Scenes> {
  for (let block = part; block * BLOCK_SCENES < count; block += parts) {
    progress((block * BLOCK_SCENES) / count);
    yield randomStates(Math.min(BLOCK_SCENES, count - block * BLOCK_SCENES), seed * 65_537 + block);
  }
}
