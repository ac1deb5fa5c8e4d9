import type { Mapping } from '../../formats/read-options';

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
