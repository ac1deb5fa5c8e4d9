import type { Mapping } from '../../formats/read-options';
import { channelNamed } from '../../science/sensors/channel';

export interface ChannelDraft {
  source: string;
  ghz: string;
  pol: string;
  /** What sets a second channel of the same name apart: `-B`. */
  suffix: string;
  angle: string;
}

/** A mapping while it is being edited. */
export interface MappingDraft {
  /** Everything but the channels, by the mapping's key. */
  fields: Mapping;
  channels: ChannelDraft[];
}

export const FIELD_LABELS: Record<string, string> = {
  time: 'Time',
  lat: 'Latitude',
  lon: 'Longitude',
  eia: 'Incidence angle',
  quality: 'Quality (0 is good)',
  date: 'Date',
  year: 'Year',
  month: 'Month',
  day: 'Day of the month',
  dayOfYear: 'Day of the year',
  hour: 'Hour',
  minute: 'Minute',
  second: 'Second',
  millisecond: 'Millisecond',
  secondOfDay: 'Second of the day',
  sensor: 'Sensor',
  scan: 'Scan number',
  pixel: 'Place in the scan',
  pass: 'Pass (A or D)',
  surface: 'Surface (ocean, land, ice)',
  id: 'Id, for profiles',
  sst: 'Sea surface temperature',
  wind: 'Wind speed',
  vapour: 'Water vapour',
  cloud: 'Cloud water',
  rain: 'Rain rate',
  airTemp: 'Air temperature',
  pressure: 'Surface pressure',
  windEast: 'Wind towards the east',
  windNorth: 'Wind towards the north',
  iceFraction: 'Sea ice',
  azimuth: 'Look azimuth',
};

export const fieldLabel = (key: string): string =>
  FIELD_LABELS[key] ?? key.replace(/^eia_/, 'Incidence angle, ');

export const blankChannel = (): ChannelDraft => ({ source: '', ghz: '', pol: 'V', suffix: '', angle: '' });

export function draftOf(suggested: Mapping = {}): MappingDraft {
  const fields: Mapping = { time: '', lat: '', lon: '', eia: '', ...suggested };
  const channels: ChannelDraft[] = [];
  const taken: string[] = [];
  for (const [key, source] of Object.entries(suggested)) {
    const [, ghz, pol, suffix] = /^tb_(.+?)([VH])(.*)$/.exec(key) ?? [];
    if (!ghz) continue;
    const angleKey = [`eia_${ghz}${pol}${suffix}`, `eia_${ghz}`].find((name) => suggested[name]) ?? '';
    if (source) channels.push({ source, ghz, pol, suffix, angle: suggested[angleKey] ?? '' });
    taken.push(key, angleKey);
  }
  return {
    fields: Object.fromEntries(Object.entries(fields).filter(([key]) => !taken.includes(key))),
    channels: channels.length > 0 ? channels : [blankChannel()],
  };
}

export const draftName = ({ ghz, pol, suffix }: ChannelDraft): string =>
  `${ghz.replace(',', '.')}${pol}${suffix}`;

/** What was suggested and has been taken away is named with no source, or the reader would find it again. */
export function mappingOf({ fields, channels }: MappingDraft, suggested: Mapping = {}): Mapping {
  const mapping: Mapping = Object.fromEntries(Object.keys(suggested).map((key) => [key, '']));
  for (const [key, source] of Object.entries(fields)) if (source) mapping[key] = source;
  for (const channel of channels) {
    mapping[`tb_${draftName(channel)}`] = channel.source;
    if (channel.angle) mapping[`eia_${draftName(channel)}`] = channel.angle;
  }
  return mapping;
}

/** The layers of each variable that has a channel axis. */
export function channelAxes(sources: string[]): Map<string, string[]> {
  const axes = new Map<string, string[]>();
  for (const source of sources) {
    const variable = /^(.+)\[(?=.*:)[\d:,]+\]$/.exec(source)?.[1];
    if (variable && !axes.get(variable)?.push(source)) axes.set(variable, [source]);
  }
  return axes;
}

/** A channel for each layer, from their names in a row; or else what is wrong with those. */
export function channelsAlong(
  layers: string[],
  text: string,
  angles: string[] = [],
): ChannelDraft[] | string {
  const names = text
    .toUpperCase()
    .replace(/\s*(GHZ)?\s*([VH])/g, '$2')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const unknown = names.find((name) => name !== '-' && !channelNamed(name));
  if (unknown) return `"${unknown}" is not the name of a channel. Write it like 19.35V or 183.31+-3H.`;
  if (names.length !== layers.length)
    return `There are ${layers.length} layers, and ${names.length} names. Give each layer a name or a dash.`;
  const channels = names.flatMap((name, at) => {
    const [, ghz, pol, suffix] = /^(.+?)([VH])(.*)$/.exec(name.replace('±', '+-')) ?? [];
    return ghz ? { source: layers[at], ghz, pol, suffix, angle: angles[at] ?? '' } : [];
  });
  return channels.length > 0 ? channels : 'Name at least one layer.';
}
