export type Polarisation = 'V' | 'H';

/** The frequencies that a channel receives. */
export interface Passband {
  ghz: number;
  /** Two bands, this far either side of `ghz`. */
  sidebandGhz?: number;
  /** Of each band. Absent means a single frequency. */
  bandwidthMhz?: number;
}

export interface NamedChannel extends Passband {
  /** Unique within a sensor: `10.65V`, `89V-B`, `183.31+-3V`. */
  name: string;
  /** For a cross-track scanner, the polarisation at nadir. */
  pol: Polarisation;
  /** NEΔT of one sample. */
  noiseK?: number;
  /** Set for a cross-track scanner only. Its scan angle follows from this and the incidence angle. */
  scanAltitudeKm?: number;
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
