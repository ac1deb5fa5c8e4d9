import { recentValues } from '../../numerics/recent-values';
import { bandOf, LOW_BAND } from '../coverage';
import { taylorWeights } from './series';

export type HistoricalVariant = 'taylor-2008' | 'taylor-global';
export type TaylorVariant = 'taylor' | HistoricalVariant;

/** Section 5.1 of Hong (2008). */
export const GLOBAL_NODES_GHZ = [
  4, 5, 6, 6.8, 6.925, 7, 8, 9, 10, 10.65, 10.7, 12, 14, 16, 18.7, 19.35, 20, 21.3, 22, 22.2, 23, 23.8, 25,
  27, 29, 31, 33, 35, 36.5, 37, 38, 39, 41,
];
const GLOBAL_ORDER = 21;

/** The lowest and highest mean angles of the dissertation's three sensors, across which its slope is taken. */
export const SLOPE_ANGLES_DEG = [50.38, 55.89];

/** One polynomial through the spectrum at 53.2°, expanded about the source's frequency. */
export interface HistoricalFit {
  nodesGhz: number[];
  /** [power][node]: from Tb at the nodes to the Taylor coefficients. */
  weights: number[][];
  /** The highest power that the prediction keeps. */
  keptOrder: number;
}

const remembered = recentValues<number[][]>(64);

/**
 * Sections 5.3–5.4 pass a polynomial through the reference sensor's frequencies and the target's, and drop its
 * highest term: orders 5 and 4 for WindSat, 4 and 3 for TMI.
 */
export function historicalFit(
  variant: HistoricalVariant,
  sourceGhz: number,
  targetGhz: number,
  referenceGhz: number[],
): HistoricalFit {
  if (variant === 'taylor-global') {
    const weights = remembered(`${sourceGhz}`, () =>
      taylorWeights(GLOBAL_NODES_GHZ, GLOBAL_ORDER, sourceGhz),
    );
    return { nodesGhz: GLOBAL_NODES_GHZ, weights, keptOrder: GLOBAL_ORDER };
  }
  const covered = referenceGhz.filter((ghz) => bandOf(ghz) === LOW_BAND);
  const nodesGhz = [...new Set([...covered, sourceGhz, targetGhz])].sort((a, b) => a - b);
  const order = nodesGhz.length - 1;
  // A straight line has no term to spare.
  return {
    nodesGhz,
    weights: taylorWeights(nodesGhz, order, sourceGhz),
    keptOrder: order > 1 ? order - 1 : order,
  };
}
