export type Polarisation = 'V' | 'H';

export interface NamedChannel {
  /** Unique within a sensor: `10.65V`, `89V-B`, `183.31+-3V`. */
  name: string;
  ghz: number;
  pol: Polarisation;
}

/** Who measured a swath. Files with the same label are calibrated together. */
export interface SensorIdentity {
  /** One per instrument, platform, product level and version. */
  label: string;
  /** The catalogue's name for the instrument, if it is in the catalogue. */
  instrument?: string;
  platform?: string;
  level?: string;
  version?: string;
  simulated: boolean;
}

export function channelName(ghz: number, pol: Polarisation, sidebandGhz?: number): string {
  return `${ghz}${sidebandGhz ? `+-${sidebandGhz}` : ''}${pol}`;
}
