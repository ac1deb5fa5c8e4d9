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
  /** From the user's definition of a sensor that the catalogue lacks. */
  nominalEiaDeg?: number;
}

/** Who measured a swath. Files with the same label are calibrated together. */
export interface SensorIdentity {
  /** One per instrument, platform, product level and version. */
  label: string;
  /** The label under which it was first read. Absent until it is relabelled. */
  id?: string;
  /** The catalogue's name for the instrument, if it is in the catalogue. */
  instrument?: string;
  /** The name of the user's definition, if it is not. */
  definition?: string;
  platform?: string;
  level?: string;
  version?: string;
  simulated: boolean;
}

export function channelName(ghz: number, pol: Polarisation, sidebandGhz?: number): string {
  return `${ghz}${sidebandGhz ? `+-${sidebandGhz}` : ''}${pol}`;
}

/** What a sensor is known by, whatever its label is now. */
export const sensorId = ({ id, label }: SensorIdentity): string => id ?? label;

/** The channel that a name such as `19.35V`, `183.31+-3H` or `89V-B` stands for. */
export function channelNamed(text: string): NamedChannel | undefined {
  const pattern = /^(\d+(?:\.\d+)?)(?:(?:\+-|±)(\d+(?:\.\d+)?))?([VH])(-[A-Z\d]{1,3})?$/;
  const [, digits, side, letter, suffix = ''] = pattern.exec(text.toUpperCase().replace(/\s|GHZ/g, '')) ?? [];
  const [ghz, sidebandGhz, pol] = [Number(digits), Number(side), letter as Polarisation];
  if (!(ghz > 0 && ghz < 1000)) return undefined;
  return { name: channelName(ghz, pol, sidebandGhz) + suffix, ...passbandOf({ ghz, sidebandGhz }), pol };
}

/** The sideband that a name such as `183.31+-3V` states. */
export function sidebandInName(name: string): number | undefined {
  return Number(/\+-(\d+(?:\.\d+)?)/.exec(name)?.[1]) || undefined;
}

/** The fields of `Passband` alone, and only those that are set. */
export function passbandOf({ ghz, sidebandGhz, bandwidthMhz }: Passband): Passband {
  return { ghz, ...(sidebandGhz && { sidebandGhz }), ...(bandwidthMhz && { bandwidthMhz }) };
}

/** What results say of a channel. */
export function identityOfChannel(channel: NamedChannel): NamedChannel {
  return { name: channel.name, ...passbandOf(channel), pol: channel.pol };
}

export function isSamePassband(a: Passband, b: Passband): boolean {
  return (
    a.ghz === b.ghz &&
    (a.sidebandGhz ?? 0) === (b.sidebandGhz ?? 0) &&
    (a.bandwidthMhz ?? 0) === (b.bandwidthMhz ?? 0)
  );
}

/** Two products of one radiometer share its pointing and its faults. */
export function sameRadiometer(a: SensorIdentity, b: SensorIdentity): boolean {
  if (a.label === b.label) return true;
  return Boolean(a.instrument && a.platform) && a.instrument === b.instrument && a.platform === b.platform;
}
