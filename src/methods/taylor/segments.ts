import type { Polarisation } from '../../sensors/channel';
import { VAPOUR_LINE_GHZ } from '../coverage';

/** A stretch of one polarisation's spectrum with a polynomial of its own. It may be a single frequency. */
export interface Segment {
  pol: Polarisation;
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
    24.2,
    26.5,
    31,
    37,
    41,
  ],
  [80, 85.5, 92],
];

/** Chebyshev–Lobatto points, the ends drawn in by a hair so that each segment stays on its own side of a jump. */
const NODE_FRACTIONS = [1e-5, 0.25, 0.75, 1 - 1e-5];

export function allSegments(pol: Polarisation): Segment[] {
  return EDGES_GHZ.flatMap((edges) =>
    edges.slice(1).map((highGhz, at) => ({ pol, lowGhz: edges[at], highGhz })),
  );
}

/** The segment in which a step between `ghz` and `otherGhz` starts or ends. Both must lie in a band, or be equal. */
export function segmentAt(pol: Polarisation, ghz: number, otherGhz: number): Segment {
  const holding = allSegments(pol).filter(({ lowGhz, highGhz }) => ghz >= lowGhz && ghz <= highGhz);
  if (ghz === otherGhz || holding.length === 0) return { pol, lowGhz: ghz, highGhz: ghz };
  return holding[otherGhz > ghz && ghz !== SWITCH_GHZ ? holding.length - 1 : 0];
}

export function segmentNodesGhz({ lowGhz, highGhz }: Segment): number[] {
  return lowGhz === highGhz
    ? [lowGhz]
    : NODE_FRACTIONS.map((fraction) => lowGhz + fraction * (highGhz - lowGhz));
}

export function segmentCentreGhz({ lowGhz, highGhz }: Segment): number {
  return (lowGhz + highGhz) / 2;
}

export function segmentName({ pol, lowGhz, highGhz }: Segment): string {
  return `${lowGhz}-${highGhz}${pol}`;
}
