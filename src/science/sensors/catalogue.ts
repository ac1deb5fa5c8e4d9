import type { NamedChannel } from './channel';
import type { CatalogueChannel, Instrument } from './instrument';
import { CATALOGUE } from './instruments';

export { CATALOGUE };
export type { CatalogueChannel, Instrument };

export interface ChannelSpec {
  /** Known only for a channel in the catalogue. */
  eiaDeg?: number;
  noiseK?: number;
  /** The highest Tb of rain-free ocean. */
  maxTbK: number;
}

/** Products round frequencies differently: 10.7 for 10.65, 37 for 36.5, 91.665 for 91.655. */
const SAME_BAND_FRACTION = 0.015;

/**
 * Bounds for a channel that no table lists: the loosest of Tables 3.1-3.3 in its band. On the vapour line and
 * above 45 GHz, where the tables are silent, they lie a little above a humid tropical scene.
 */
export const LIKE_BOUNDS = [
  { belowGhz: 9, V: 200, H: 120 },
  { belowGhz: 15, V: 200, H: 150 },
  { belowGhz: 20.5, V: 250, H: 200 },
  { belowGhz: 21.6, V: 260, H: 245 },
  { belowGhz: 23.2, V: 275, H: 265 },
  { belowGhz: 26, V: 265, H: 250 },
  { belowGhz: 45, V: 250, H: 210 },
  { belowGhz: 100, V: 290, H: 280 },
  { belowGhz: Infinity, V: 300, H: 300 },
];

/** The instrument named in a label or file name; the first, if it names several. */
export function findInstrument(text: string): Instrument | undefined {
  const words = text.toUpperCase().replace(/[^A-Z\d]+/g, ' ');
  return CATALOGUE.map((instrument) => ({ instrument, at: words.search(instrument.pattern) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .at(0)?.instrument;
}

export function findChannel(instrument: Instrument, channel: NamedChannel): CatalogueChannel | undefined {
  return (
    instrument.channels.find(({ name }) => name === channel.name) ??
    instrument.channels.find(
      ({ ghz, pol }) => pol === channel.pol && Math.abs(ghz - channel.ghz) <= SAME_BAND_FRACTION * ghz,
    )
  );
}

export function channelSpec(instrument: string | undefined, channel: NamedChannel): ChannelSpec {
  const known = instrument ? findInstrument(instrument) : undefined;
  const listed = known && findChannel(known, channel);
  const like = LIKE_BOUNDS.find(({ belowGhz }) => channel.ghz < belowGhz);
  return {
    eiaDeg: listed?.eiaDeg,
    noiseK: listed?.noiseK,
    maxTbK: listed?.maxTbK ?? like?.[channel.pol] ?? Infinity,
  };
}
