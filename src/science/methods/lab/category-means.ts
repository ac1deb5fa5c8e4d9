import type { State } from '../random-scenes';
import { categoryCentres, gridOf } from '../taylor/categories';
import type { TaylorVariant } from '../taylor/historical-fits';
import type { CategorySums } from './category-sums';

/** Every column has a row for each of the 12,960 categories. */
export interface CategoryMeans {
  centres: State;
  counts: Float64Array;
  channels: string[];
  /** [channel][category]; NaN where a category is empty. */
  tb: Float64Array[];
  /** Scenes beyond the categories, or with part of their state missing. */
  leftOut: number;
}

export function categoryMeans(
  parts: (CategorySums & { channels: string[] })[],
  method: TaylorVariant = 'taylor',
): CategoryMeans {
  const total = (columns: Float64Array[]): Float64Array =>
    columns.reduce((sums, column) => sums.map((sum, category) => sum + column[category]));
  const [{ channels }] = parts;
  const counts = total(parts.map((part) => part.counts));
  return {
    centres: categoryCentres(gridOf(method)),
    counts,
    channels,
    tb: channels.map((_, at) =>
      total(parts.map(({ sumsK }) => sumsK[at])).map((sumK, category) => sumK / counts[category]),
    ),
    leftOut: parts.reduce((sum, { leftOut }) => sum + leftOut, 0),
  };
}
