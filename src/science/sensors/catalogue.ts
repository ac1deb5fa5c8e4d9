import { identityOfChannel, sidebandInName, type NamedChannel } from './channel';
import { IMAGERS } from './imagers';
import type { CatalogueChannel, Instrument } from './instrument';
import { SOUNDERS } from './sounders';

export const CATALOGUE: Instrument[] = [...IMAGERS, ...SOUNDERS];

export type { CatalogueChannel, Instrument };

export interface ChannelSpec {
  /** Known only for a conical channel in the catalogue. */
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

/** 1 and 1.1 GHz are one sideband, rounded differently; 2.8 and 3 GHz too. */
const SAME_SIDEBAND_FRACTION = 0.11;

export function findChannel<Listed extends NamedChannel>(
  instrument: { channels: Listed[] },
  channel: NamedChannel,
): Listed | undefined {
  const isAlike = ({ ghz, pol, sidebandGhz = 0 }: NamedChannel): boolean =>
    pol === channel.pol &&
    Math.abs(ghz - channel.ghz) <= SAME_BAND_FRACTION * ghz &&
    Math.abs(sidebandGhz - (channel.sidebandGhz ?? 0)) <= SAME_SIDEBAND_FRACTION * sidebandGhz;
  return instrument.channels.find(({ name }) => name === channel.name) ?? instrument.channels.find(isAlike);
}

/** With `timeMs`, the angle is that of the orbit on that date. */
export function channelSpec(
  instrument: string | undefined,
  channel: NamedChannel,
  timeMs = NaN,
): ChannelSpec {
  const known = instrument ? findInstrument(instrument) : undefined;
  const listed = known && findChannel(known, channel);
  const like = LIKE_BOUNDS.find(({ belowGhz }) => channel.ghz < belowGhz);
  // A cross-track channel sees both polarisations, and V is the warmer.
  const pol = channel.scanAltitudeKm || known?.crossTrack ? 'V' : channel.pol;
  return {
    eiaDeg:
      listed && !known.crossTrack ? listed.eiaDeg + angleShiftDeg(known, timeMs) : channel.nominalEiaDeg,
    noiseK: channel.noiseK ?? listed?.noiseK,
    maxTbK: listed?.maxTbK ?? like?.[pol] ?? Infinity,
  };
}

export function angleShiftDeg(instrument: Instrument | undefined, timeMs: number): number {
  return instrument?.angleShifts?.findLast(([from]) => Date.parse(from) <= timeMs)?.[1] ?? 0;
}

/** Fills in what a file leaves unsaid: the sideband from the name, and the bandwidth and scan from the catalogue. */
export function completeChannel(instrument: string | undefined, given: NamedChannel): NamedChannel {
  const known = instrument ? findInstrument(instrument) : undefined;
  const channel = { ...given, sidebandGhz: given.sidebandGhz ?? sidebandInName(given.name) };
  const bandwidthMhz = given.bandwidthMhz ?? (known && findChannel(known, channel)?.bandwidthMhz);
  const scanAltitudeKm = given.scanAltitudeKm ?? (known?.crossTrack && known.orbit.altitudeKm);
  return {
    ...identityOfChannel({ ...channel, bandwidthMhz }),
    ...(given.noiseK !== undefined && { noiseK: given.noiseK }),
    ...(given.nominalEiaDeg !== undefined && { nominalEiaDeg: given.nominalEiaDeg }),
    ...(scanAltitudeKm && { scanAltitudeKm }),
  };
}
