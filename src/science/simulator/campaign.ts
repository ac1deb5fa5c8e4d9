import { standardsOf } from '../options/limit';
import type { CircularElements } from '../orbits/orbit';
import type { Region } from '../orbits/region';
import type { ConicalScan } from '../orbits/scan';
import type { Model } from '../physics/model';
import type { Polarisation } from '../sensors/channel';
import type { Faults } from './faults';
import { CAMPAIGN_LIMITS } from './limits';

export interface ChannelDesign {
  ghz: number;
  sidebandGhz?: number;
  pol: Polarisation;
  eiaDeg?: number;
  bandwidthMhz?: number;
  integrationMs?: number;
  receiverK?: number;
  gainVariation?: number;
}

/** A catalogue instrument, with any part replaced, or a sensor under a new name with its own channels. */
export interface SensorDesign {
  name: string;
  channels?: ChannelDesign[];
  orbit?: Partial<CircularElements>;
  scan?: Partial<ConicalScan>;
  faults?: Partial<Faults>;
  /** Multiplies the noise; 0 gives none. */
  noiseScale?: number;
}

/** Everything that decides a simulation. Plain JSON. */
export interface Campaign {
  sensors: SensorDesign[];
  /** ISO 8601. */
  start: string;
  days: number;
  seed: number;
  /** The scans to make: all, or those near another sensor's swath. */
  keep: 'all' | 'crossings';
  /** Of those, only the scans that may touch this region. */
  region?: Region;
  /** How far apart in time two swaths may be, for `crossings`. */
  maxMinutes: number;
  /** Make every nth scan and pixel. */
  scanStep: number;
  pixelStep: number;
  /** Make only the first hours of every `everyDays` days, to span months at little cost. */
  sessions?: { hours: number; everyDays: number };
  /** Also give each pixel's true SST, wind, vapour, cloud, rain and surface. */
  withState: boolean;
  /** Draws a world that is not the model's. `withState` then gives a weather analysis, with its errors. */
  otherWorld?: boolean;
  /** The physics that makes the Tb. */
  model: Model;
}

export type CampaignOptions = Pick<Campaign, 'sensors'> & Partial<Campaign>;

export const CAMPAIGN_DEFAULTS: Omit<Campaign, 'sensors'> = {
  start: '2008-04-16T00:00:00Z',
  ...standardsOf(CAMPAIGN_LIMITS),
  keep: 'crossings',
  withState: false,
  model: {},
};

/** Added to TMI's Tb. */
export const EXAMPLE_OFFSETS_K = {
  '10.65V': 1.2,
  '10.65H': 2.1,
  '19.35V': -0.8,
  '19.35H': 1.5,
  '21.3V': -2.4,
  '37V': 0.6,
  '37H': -1.7,
};

/** The example's first two sensors, from which the lessons start. */
export const EXAMPLE: Campaign = {
  ...CAMPAIGN_DEFAULTS,
  scanStep: 2,
  pixelStep: 2,
  sensors: [
    { name: 'WindSat' },
    {
      name: 'TMI',
      faults: { offsetsK: EXAMPLE_OFFSETS_K },
      // WindSat has nothing near TMI's 85.5 GHz pair.
      channels: [
        { ghz: 10.65, pol: 'V' },
        { ghz: 10.65, pol: 'H' },
        { ghz: 19.35, pol: 'V' },
        { ghz: 19.35, pol: 'H' },
        { ghz: 21.3, pol: 'V' },
        { ghz: 37, pol: 'V' },
        { ghz: 37, pol: 'H' },
      ],
    },
  ],
};
