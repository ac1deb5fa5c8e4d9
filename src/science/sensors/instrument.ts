import { channelName } from './channel';
import type { NamedChannel, Polarisation } from './channel';

export interface CatalogueChannel extends NamedChannel {
  /** The nominal earth incidence angle. A file's own angles always take precedence. */
  eiaDeg: number;
  /** NEΔT of one sample. */
  noiseK: number;
  bandwidthMhz: number;
  /** The half-power footprint: its short axis, then its long one. */
  footprintKm: [number, number];
  /** The highest Tb of rain-free ocean, where a table gives one. `channelSpec` has a bound for every channel. */
  maxTbK?: number;
}

export interface NominalOrbit {
  altitudeKm: number;
  inclinationDeg: number;
  periodMinutes: number;
  /** The local time of the ascending node of a sun-synchronous orbit. */
  ascendingNodeHour?: number;
  catalogueNumber?: number;
}

export interface Instrument {
  name: string;
  /** Finds the name in a label or file name whose words are in upper case and set apart by single spaces. */
  pattern: RegExp;
  /** The platform whose orbit is given. */
  platform: string;
  channels: CatalogueChannel[];
  swathKm: number;
  /** These two describe the channels below 50 GHz. */
  pixelsPerScan: number;
  scanPeriodS: number;
  orbit: NominalOrbit;
}

/** One value for the band, or `[V, H]`. */
type ByPolarisation = number | [v: number, h: number];

export type Band = [
  ghz: number,
  polarisations: 'VH' | Polarisation,
  eiaDeg: number,
  noiseK: ByPolarisation,
  bandwidthMhz: number,
  footprintKm: [number, number],
  extra?: { maxTbK?: ByPolarisation; sidebandGhz?: number },
];

export function channelsOfBands(bands: Band[]): CatalogueChannel[] {
  return bands.flatMap(([ghz, polarisations, eiaDeg, noiseK, bandwidthMhz, footprintKm, extra = {}]) =>
    ([...polarisations] as Polarisation[]).map((pol) => {
      const pick = (value: ByPolarisation): number =>
        Array.isArray(value) ? value[pol === 'V' ? 0 : 1] : value;
      return {
        name: channelName(ghz, pol, extra.sidebandGhz),
        ghz,
        pol,
        eiaDeg,
        noiseK: pick(noiseK),
        bandwidthMhz,
        footprintKm,
        maxTbK: extra.maxTbK && pick(extra.maxTbK),
      };
    }),
  );
}
