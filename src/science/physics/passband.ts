/** The frequencies at which the model is run to average over a channel's bands. */

import { SOUNDING_LINE_GHZ, VAPOUR_LINE_GHZ } from '../sensors/bands';
import type { Passband } from '../sensors/channel';

/** Where the spectrum bends. Oxygen's band counts by its two edges. */
const LINES_GHZ = [VAPOUR_LINE_GHZ, 55, 65, 118.75, SOUNDING_LINE_GHZ];

/** Gauss–Legendre rules on −1 to 1, each for bands up to this width over their distance from a line. */
const RULES = [
  { upTo: 0.08, places: [0], weights: [1] },
  { upTo: 0.6, places: [-1, 1].map((x) => x / Math.sqrt(3)), weights: [0.5, 0.5] },
  { upTo: Infinity, places: [-1, 0, 1].map((x) => x * Math.sqrt(0.6)), weights: [5 / 18, 8 / 18, 5 / 18] },
];

export interface BandNode {
  ghz: number;
  weight: number;
}

function nodesBetween(lowGhz: number, highGhz: number, share: number): BandNode[] {
  const [centreGhz, widthGhz] = [(lowGhz + highGhz) / 2, highGhz - lowGhz];
  // No polynomial follows a line's peak, so each side is averaged alone.
  const line = LINES_GHZ.find((ghz) => ghz > lowGhz && ghz < highGhz);
  if (line) {
    const below = (line - lowGhz) / widthGhz;
    return [
      ...nodesBetween(lowGhz, line, share * below),
      ...nodesBetween(line, highGhz, share * (1 - below)),
    ];
  }
  const distanceGhz = Math.min(...LINES_GHZ.map((ghz) => Math.abs(ghz - centreGhz)));
  const { places, weights } = RULES.find(({ upTo }) => widthGhz <= upTo * distanceGhz) ?? RULES[0];
  return places.map((place, at) => ({
    ghz: Number((centreGhz + (place * widthGhz) / 2).toFixed(9)),
    weight: share * weights[at],
  }));
}

/** The weights add up to 1. The response is taken as flat within each band. */
export function bandNodes({ ghz, sidebandGhz, bandwidthMhz }: Passband): BandNode[] {
  const centresGhz = sidebandGhz ? [ghz - sidebandGhz, ghz + sidebandGhz] : [ghz];
  const [halfGhz, weight] = [(bandwidthMhz ?? 0) / 2000, 1 / centresGhz.length];
  return centresGhz.flatMap((centre) =>
    halfGhz ? nodesBetween(centre - halfGhz, centre + halfGhz, weight) : { ghz: centre, weight },
  );
}
