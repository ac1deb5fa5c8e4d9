import { rowsWhere } from '../../numerics/columns';
import { seesSea } from '../../sensors/bands';
import { PixelFlag } from '../../swath/swath';
import type { Doubt, PixelSample, SampledChannel } from './sample';

export type PolarisedPair = [v: SampledChannel, h: SampledChannel];

/** Noise and rain can put H above V by a few kelvin. Nothing on Earth does so by this much. */
const CLEAR_GAP_K = 15;
const LEAST_REVERSED_SHARE = 0.05;
/** Open water is colder than any desert, and more polarised than ice. */
const SEA = { warmestK: 255, leastGapK: 25, highestGhz: 41 };

/** The V and H of one band of a conical scanner, where they see the surface; the lowest frequency first. */
export function polarisedPairs({ channels }: PixelSample): PolarisedPair[] {
  const looking = channels.filter((channel) => seesSea(channel) && !channel.scanAltitudeKm);
  return looking
    .flatMap((v): PolarisedPair[] => {
      const h = v.pol === 'V' && looking.find(({ name }) => name === v.name.replace('V', 'H'));
      return h ? [[v, h]] : [];
    })
    .sort(([a], [b]) => a.ghz - b.ghz);
}

/** The pair that best tells open water, and its pixels that look like it. */
export function seaPixels(sample: PixelSample): { pair?: PolarisedPair; rows: Uint32Array } {
  const pair = polarisedPairs(sample).find(([{ ghz }]) => ghz <= SEA.highestGhz);
  const looksWet = (row: number): boolean =>
    !pair || (pair[0].tbK[row] < SEA.warmestK && pair[0].tbK[row] - pair[1].tbK[row] > SEA.leastGapK);
  const isUnflagged = (row: number): boolean => !(sample.flags[row] & (PixelFlag.land | PixelFlag.ice));
  return { pair, rows: rowsWhere(sample.latDeg.length, (row) => isUnflagged(row) && looksWet(row)) };
}

function looksSwapped([v, h]: PolarisedPair): boolean {
  const count = (test: (gapK: number) => boolean): number =>
    rowsWhere(v.tbK.length, (row) => test(v.tbK[row] - h.tbK[row])).length;
  const reversed = count((gapK) => gapK < -CLEAR_GAP_K);
  return (
    reversed > LEAST_REVERSED_SHARE * count(Number.isFinite) &&
    reversed > 3 * count((gapK) => gapK > CLEAR_GAP_K)
  );
}

export function swappedDoubts(sample: PixelSample): Doubt[] {
  const swapped = polarisedPairs(sample).filter(looksSwapped);
  if (swapped.length === 0) return [];
  const named = swapped.map(([v, h]) => `${v.name} and ${h.name}`).join('; ');
  return [
    {
      kind: 'swapped',
      text: `V and H look swapped (${named}): H is the warmer, while the sea is always warmer in V.`,
      channels: swapped.flat().map(({ name }) => name),
    },
  ];
}
