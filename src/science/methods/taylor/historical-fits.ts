import { mean } from '../../numerics/moments';
import { recentValues } from '../../numerics/recent-values';
import type { Channel } from '../../physics/scenes';
import { LOW_BAND } from '../../sensors/bands';
import { PIVOT_EIA_DEG, seriesBandOf } from './coverage';
import { taylorWeights, weightedSum } from './polynomial';
import type { Series } from './series';

export type HistoricalVariant = 'taylor-2008' | 'taylor-global';
export type TaylorVariant = 'taylor' | HistoricalVariant;

/** Section 5.1 of Hong (2008). */
const GLOBAL_NODES_GHZ = [
  4, 5, 6, 6.8, 6.925, 7, 8, 9, 10, 10.65, 10.7, 12, 14, 16, 18.7, 19.35, 20, 21.3, 22, 22.2, 23, 23.8, 25,
  27, 29, 31, 33, 35, 36.5, 37, 38, 39, 41,
];
const GLOBAL_ORDER = 21;

/** The lowest and highest mean angles of the dissertation's three sensors, across which its slope is taken. */
const SLOPE_ANGLES_DEG = [50.38, 55.89];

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
  if (sourceGhz === targetGhz) return { nodesGhz: [sourceGhz], weights: [[1]], keptOrder: 0 };
  if (variant === 'taylor-global') {
    const weights = remembered(`${sourceGhz}`, () =>
      taylorWeights(GLOBAL_NODES_GHZ, GLOBAL_ORDER, sourceGhz),
    );
    return { nodesGhz: GLOBAL_NODES_GHZ, weights, keptOrder: GLOBAL_ORDER };
  }
  const covered = referenceGhz.filter((ghz) => seriesBandOf(ghz) === LOW_BAND);
  const nodesGhz = [...new Set([...covered, sourceGhz, targetGhz])].sort((a, b) => a - b);
  const order = nodesGhz.length - 1;
  // A straight line has no term to spare.
  return {
    nodesGhz,
    weights: taylorWeights(nodesGhz, order, sourceGhz),
    keptOrder: order > 1 ? order - 1 : order,
  };
}

/**
 * The spectrum is known at 53.2° only, so the frequency step is taken on the side of the sensor that looks nearer
 * to that: angle first from WindSat to TMI, frequency first from TMI to AMSR.
 */
function angleTransformGhz(source: Channel, target: Channel): number {
  const offset = ({ eiaDeg }: Channel): number =>
    Math.abs((typeof eiaDeg === 'number' ? eiaDeg : mean(eiaDeg)) - PIVOT_EIA_DEG);
  return offset(target) <= offset(source) ? source.ghz : target.ghz;
}

/** The kept terms about the source's frequency, and one slope in angle. It serves this pair of channels alone. */
export function historicalSeries(
  variant: HistoricalVariant,
  source: Channel,
  target: Channel,
  referenceGhz: number[],
): Series {
  const { pol } = source;
  const { nodesGhz, weights, keptOrder } = historicalFit(variant, source.ghz, target.ghz, referenceGhz);
  const slopeGhz = angleTransformGhz(source, target);
  const spanDeg = SLOPE_ANGLES_DEG[1] - SLOPE_ANGLES_DEG[0];
  return {
    pol,
    lowGhz: Math.min(source.ghz, target.ghz),
    highGhz: Math.max(source.ghz, target.ghz),
    centreGhz: source.ghz,
    nodes: [
      ...nodesGhz.map((ghz) => ({ ghz, pol, eiaDeg: PIVOT_EIA_DEG })),
      ...SLOPE_ANGLES_DEG.map((eiaDeg) => ({ ghz: slopeGhz, pol, eiaDeg })),
    ],
    fit: (tb) => [
      weights.slice(0, keptOrder + 1).map((ofPower) => weightedSum(ofPower, tb)),
      [weightedSum([-1 / spanDeg, 1 / spanDeg], tb.slice(nodesGhz.length))],
    ],
  };
}
