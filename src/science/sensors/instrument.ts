import { channelName, type NamedChannel, type Polarisation } from './channel';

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
  /** Its channels' `eiaDeg` is then the angle at the ends of the scan, and is no stand-in for a file's own. */
  crossTrack?: true;
  /** What to add to the channels' `eiaDeg` from each date on, in order of time: a boost raises the angle. */
  angleShifts?: [from: string, shiftDeg: number][];
}

/** One value for the band, or `[V, H]`. */
type ByPolarisation = number | [v: number, h: number];

type Receiver = [
  ghz: number,
  polarisations: 'VH' | Polarisation,
  eiaDeg: number,
  noiseK: ByPolarisation,
  bandwidthMhz: number,
  footprintKm: [number, number],
  extra?: { maxTbK?: ByPolarisation; sidebandGhz?: number },
];

export function channelsOfBands(bands: Receiver[]): CatalogueChannel[] {
  return bands.flatMap(([ghz, polarisations, eiaDeg, noiseK, bandwidthMhz, footprintKm, extra = {}]) =>
    ([...polarisations] as Polarisation[]).map((pol) => {
      const pick = (value: ByPolarisation): number =>
        Array.isArray(value) ? value[pol === 'V' ? 0 : 1] : value;
      return {
        name: channelName(ghz, pol, extra.sidebandGhz),
        ghz,
        ...(extra.sidebandGhz && { sidebandGhz: extra.sidebandGhz }),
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
