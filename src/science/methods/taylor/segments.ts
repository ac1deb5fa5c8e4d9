import type { Channel } from '../../physics/scenes';
import { VAPOUR_LINE_GHZ } from '../../sensors/bands';
import type { Polarisation } from '../../sensors/channel';
import { ANGLE_NODES_DEG, ANGLE_WEIGHTS } from './angle-terms';
import { taylorWeights, weightedSum } from './polynomial';
import type { Series } from './series';

/** A stretch of the spectrum with a polynomial of its own. It may be a single frequency. */
export interface Segment {
  lowGhz: number;
  highGhz: number;
}

/** Where the dissertation's vapour correction switches on, which puts a jump in a tuned spectrum. */
const SWITCH_GHZ = 20;

/** Close together near the vapour line, and at the sea model's nodes, where its spectrum has corners. */
const EDGES_GHZ = [
  [
    4,
    5.2,
    6.8,
    10.7,
    14,
    16.8,
    18.7,
    SWITCH_GHZ,
    21.4,
    21.95,
    VAPOUR_LINE_GHZ,
    22.5,
    23,
    23.8,
    25.4,
    28,
    32,
    37,
    41,
  ],
  [80, 85.5, 89, 92],
];

/** Chebyshev–Lobatto points, the ends drawn in by a hair so that each segment stays on its own side of a jump. */
const NODE_FRACTIONS = [1e-5, 0.25, 0.75, 1 - 1e-5];

export const SEGMENTS: Segment[] = EDGES_GHZ.flatMap((edges) =>
  edges.slice(1).map((highGhz, at) => ({ lowGhz: edges[at], highGhz })),
);

/** The segment in which a step between `ghz` and `otherGhz` starts or ends. Both must lie in a band, or be equal. */
export function segmentAt(ghz: number, otherGhz: number): Segment {
  const holding = SEGMENTS.filter(({ lowGhz, highGhz }) => ghz >= lowGhz && ghz <= highGhz);
  if (ghz === otherGhz || holding.length === 0) return { lowGhz: ghz, highGhz: ghz };
  return holding[otherGhz > ghz && ghz !== SWITCH_GHZ ? holding.length - 1 : 0];
}

export function segmentName({ lowGhz, highGhz }: Segment): string {
  return `${lowGhz}-${highGhz}`;
}

export function segmentNodesGhz({ lowGhz, highGhz }: Segment): number[] {
  if (lowGhz === highGhz) return [lowGhz];
  return NODE_FRACTIONS.map((fraction) => lowGhz + fraction * (highGhz - lowGhz));
}

/** A cubic in frequency, by default about the segment's middle, for each angle term. */
export function segmentSeries(
  segment: Segment,
  pol: Polarisation,
  centreGhz = Number(((segment.lowGhz + segment.highGhz) / 2).toFixed(6)),
): Series {
  const nodesGhz = segmentNodesGhz(segment);
  const angles = ANGLE_NODES_DEG.length;
  let frequencyWeights: number[][] | undefined;
  return {
    lowGhz: segment.lowGhz,
    highGhz: segment.highGhz,
    pol,
    centreGhz,
    nodes: nodesGhz.flatMap((ghz) => ANGLE_NODES_DEG.map((eiaDeg) => ({ ghz, pol, eiaDeg }))),
    fit(tb) {
      const byPower = (frequencyWeights ??= taylorWeights(nodesGhz, nodesGhz.length - 1, centreGhz));
      return ANGLE_WEIGHTS.map((angleWeights) => {
        const spectrum = nodesGhz.map((_, at) =>
          weightedSum(angleWeights, tb.slice(at * angles, (at + 1) * angles)),
        );
        return byPower.map((weights) => weightedSum(weights, spectrum));
      });
    },
  };
}

/**
 * The series at the source's end of a step, and at the target's. Neighbouring segments meet at a shared node, so
 * re-expanding through those in between adds up to the difference of these two, and only they are fitted.
 */
export function endSeries(source: Channel, target: Channel): [Series, Series] {
  return [
    segmentSeries(segmentAt(source.ghz, target.ghz), source.pol),
    segmentSeries(segmentAt(target.ghz, source.ghz), target.pol),
  ];
}
