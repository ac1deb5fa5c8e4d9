/** A sensor that the catalogue lacks, as its user describes it. */

import * as v from 'valibot';
import { TiepointError } from '../errors';
import type { Limits } from '../options/limit';
import { badOption, parse } from '../options/parse';
import { isRecord, numberIn, oneOf, optionalNumbers, optionsOf, someText } from '../options/schema';
import { CATALOGUE, findChannel } from './catalogue';
import { channelName, type NamedChannel, type Passband, type Polarisation } from './channel';

export const SENSOR_FORMAT = 'tiepoint-sensor';
export const SENSOR_VERSION = 1;

export interface DefinedChannel extends Passband {
  pol: Polarisation;
  eiaDeg?: number;
  noiseK?: number;
}

/** Plain JSON. */
export interface SensorDefinition {
  format: typeof SENSOR_FORMAT;
  version: typeof SENSOR_VERSION;
  name: string;
  /** Set for a cross-track scanner, whose `pol` is that at nadir. */
  scanAltitudeKm?: number;
  channels: DefinedChannel[];
}

export const DEFINED_CHANNEL_LIMITS: Limits<DefinedChannel> = {
  ghz: { label: 'Frequency', unit: 'GHz', range: [1, 999], step: 0.001 },
  sidebandGhz: { label: 'Sideband', unit: 'GHz', range: [0, 20], step: 0.1 },
  bandwidthMhz: { label: 'Bandwidth', unit: 'MHz', range: [1, 20_000], step: 1 },
  eiaDeg: { label: 'Incidence angle', unit: '°', range: [0, 80], step: 0.01 },
  noiseK: { label: 'Noise', unit: 'K', range: [0.01, 20], step: 0.01 },
};

const SOME_CHANNELS = "a list of 1 to 100, such as [{ ghz: 18.7, pol: 'V', eiaDeg: 53 }]";

const CHANNEL = v.pipe(
  optionsOf({
    ...optionalNumbers(DEFINED_CHANNEL_LIMITS),
    ghz: numberIn(DEFINED_CHANNEL_LIMITS.ghz),
    pol: oneOf(['V', 'H']),
  }),
  v.check(
    ({ ghz, sidebandGhz = 0, bandwidthMhz = 0 }) => ghz > sidebandGhz + bandwidthMhz / 2000,
    'have its bands above 0 GHz',
  ),
);

const wordsOf = (text: string): string =>
  ` ${text
    .toUpperCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()} `;

export const DEFINITION_FIELDS = {
  format: v.optional(v.literal(SENSOR_FORMAT, SENSOR_FORMAT), SENSOR_FORMAT),
  version: v.optional(v.literal(SENSOR_VERSION, String(SENSOR_VERSION)), SENSOR_VERSION),
  name: v.pipe(
    someText('a name, such as "MWRI"'),
    v.trim(),
    v.maxLength(80, 'at most 80 characters'),
    v.check((name) => wordsOf(name).trim() !== '', 'a name with letters or digits'),
  ),
  scanAltitudeKm: v.optional(numberIn({ range: [200, 2000], unit: 'km' })),
  channels: v.pipe(
    v.array(CHANNEL, SOME_CHANNELS),
    v.check(({ length }) => length > 0 && length <= 100, SOME_CHANNELS),
  ),
};

/** The same for two spellings of one name. */
export const definitionKey = (name: string): string => wordsOf(name).trim();

export function definedChannels({ channels }: SensorDefinition): (DefinedChannel & NamedChannel)[] {
  return channels.map((one) => ({ ...one, name: channelName(one.ghz, one.pol, one.sidebandGhz) }));
}

export function parseDefinition(json: unknown): SensorDefinition {
  if (isRecord(json) && Number(json.version) > SENSOR_VERSION) {
    throw new TiepointError(
      'newer-version',
      `This sensor has format version ${json.version}, and this Tiepoint reads up to version ${SENSOR_VERSION}. Open it in a newer Tiepoint.`,
    );
  }
  const definition = parse(optionsOf(DEFINITION_FIELDS), json);
  if (['NONE', ...CATALOGUE.map(({ name }) => definitionKey(name))].includes(definitionKey(definition.name)))
    throw badOption('name', `The name "${definition.name}" is the catalogue's. Choose another.`);
  const names = definedChannels(definition).map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice) throw badOption('channels', `${definition.name} has the channel ${twice} twice. Remove one.`);
  return definition;
}

/** The sensor whose name stands in a label or file name; the longest, if several do. */
export function findDefinition(
  text: string,
  definitions: SensorDefinition[] = [],
): SensorDefinition | undefined {
  return definitions
    .filter(({ name }) => wordsOf(text).includes(wordsOf(name)))
    .sort((a, b) => b.name.length - a.name.length)
    .at(0);
}

/** Adds what a definition knows of a channel. Its frequency stays the file's. */
export function asDefined(channel: NamedChannel, definition?: SensorDefinition): NamedChannel {
  if (!definition) return channel;
  const { bandwidthMhz, noiseK, eiaDeg } =
    findChannel({ channels: definedChannels(definition) }, channel) ?? {};
  const { scanAltitudeKm } = definition;
  return {
    ...channel,
    ...(bandwidthMhz && { bandwidthMhz }),
    ...(noiseK && { noiseK }),
    ...(scanAltitudeKm ? { scanAltitudeKm } : eiaDeg !== undefined && { nominalEiaDeg: eiaDeg }),
  };
}
