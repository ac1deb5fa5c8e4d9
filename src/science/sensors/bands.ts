import type { Passband } from './channel';

/** A stretch of the spectrum within which one channel says much about the others. */
export interface Band {
  lowGhz: number;
  highGhz: number;
  /** `sea`: the sea, through a thin atmosphere. `sea and vapour`: both. `vapour`: the air alone, unless it is very dry. */
  sees: 'sea' | 'sea and vapour' | 'vapour';
  /** Ice in clouds scatters here, which the model does not know. */
  seesIce: boolean;
  /** The error allowed for a well calibrated channel in the fit of the state, most of it the model's. */
  fitErrorK: number;
}

export const LOW_BAND: Band = { lowGhz: 4, highGhz: 41, sees: 'sea', seesIce: false, fitErrorK: 0.4 };
export const HIGH_BAND: Band = { lowGhz: 80, highGhz: 92, sees: 'sea', seesIce: true, fitErrorK: 1 };

/** Where channels are calibrated. The oxygen lines between these need a model of the air's temperature. */
export const BANDS: Band[] = [
  LOW_BAND,
  HIGH_BAND,
  { lowGhz: 140, highGhz: 170, sees: 'sea and vapour', seesIce: true, fitErrorK: 1 },
  { lowGhz: 170, highGhz: 195, sees: 'vapour', seesIce: true, fitErrorK: 1 },
];

export const BANDS_TEXT = '4–41, 80–92 and 140–195 GHz';

export const VAPOUR_LINE_GHZ = 22.235;
export const SOUNDING_LINE_GHZ = 183.31;

/** Undefined unless one band holds both of the channel's sidebands. */
export function bandOf({ ghz, sidebandGhz = 0 }: Passband): Band | undefined {
  return BANDS.find(({ lowGhz, highGhz }) => ghz - sidebandGhz >= lowGhz && ghz + sidebandGhz <= highGhz);
}

export const seesSea = (channel: Passband): boolean => bandOf(channel)?.sees === 'sea';
export const seesIce = (channel: Passband): boolean => bandOf(channel)?.seesIce ?? false;

/** The channels from 140 GHz up, which tell at what height the vapour lies. */
export const isHumidityChannel = (channel: Passband): boolean =>
  bandOf(channel) !== undefined && !seesSea(channel);

/** The further from the 183 GHz line, the deeper a channel sees. The line's two wings are nearly alike. */
export function lineDistanceGhz({ ghz, sidebandGhz = 0 }: Passband): number {
  return Math.max(Math.abs(ghz - SOUNDING_LINE_GHZ), sidebandGhz);
}
