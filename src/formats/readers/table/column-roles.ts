import type { Polarisation } from '../../../science/sensors/channel';
import type { Quantity } from '../../read-options';
import { plainText } from '../plain-text';
import { findUnit, QUANTITIES, squash } from './quantities';

const LABELS = {
  time: '(?:utc|gmt|scan|obs(?:ervation)?|unix|epoch|iso|local)?(?:date)?time(?:stamp)?|utc|epoch|mjd|(?:scantime|time)?tai93(?:time)?',
  date: '(?:utc|scan|obs(?:ervation)?)?date|yyyymmdd',
  year: 'year|yr|yyyy',
  month: 'month|mon',
  day: 'day(?:ofmonth)?|dd',
  dayOfYear: 'dayofyear|doy|yday|jday',
  hour: 'hours?|hr|hh',
  minute: 'minutes?|min',
  second: 'seconds?|secs?|ss',
  millisecond: 'milliseconds?|msec|ms',
  secondOfDay: 'sec(?:ond)?s?ofday|sod',
  sensor: '(?:sensor|instrument)(?:name)?',
  scan: 'scan(?:line)?(?:no|num(?:ber)?|index|id)?',
  pixel: '(?:pixel|fov)(?:no|num(?:ber)?|index|id)?|scanpos(?:ition)?',
  pass: 'pass(?:dir(?:ection)?)?|ascdesc?|node|orbitdir(?:ection)?',
  surface: '(?:surface|sfc)(?:type)?',
  id: 'id',
  quality: 'quality',
  pixelFlags: 'pixelflags',
  simulated: 'simulated',
};
export type Label = keyof typeof LABELS;

/** A channel as a column's name writes it, which may be short for its true frequency. */
export interface WrittenChannel {
  ghz: string;
  pol?: Polarisation;
  sidebandGhz?: number;
  /** What sets it apart from a channel of the same name: `-B`. */
  suffix: string;
}

export interface Role {
  meaning: Quantity | Label;
  /** As the name or the row of units gives it; empty if neither does. */
  unit: string;
  /** For Tb, and for an angle that holds for only some channels. */
  channel?: WrittenChannel;
}

const TIME_UNITS = 'utc|gmt|z|iso(?:8601)?|local|s|secs?|seconds|ms|unix|epoch|mjd|tai93';
const PATTERNS = [
  ...Object.entries(LABELS).map(([meaning, spelt]) => [
    meaning,
    spelt,
    /^(time|date)$/.test(meaning) ? TIME_UNITS : 'utc',
  ]),
  ...Object.entries(QUANTITIES)
    .filter(([meaning]) => meaning !== 'tb')
    .map(([meaning, { spelt, units }]) => [meaning, spelt, units.map((unit) => unit.spelt).join('|')]),
].map(([meaning, spelt, units]) => ({
  meaning: meaning as Role['meaning'],
  pattern: new RegExp(`^(?:${spelt})(?:(?:in)?(${units}))?$`),
}));

const GHZ = String.raw`(?<ghz>\d{1,5}(?:[.,p ]\d{1,3})?)(?: ?ghz)?(?: ?(?:\+\/?-|±|pm) ?(?<side>\d+(?:[.,p ]\d+)?)(?: ?ghz)?)?`;
const POL = '(?<pol>v(?:ertical)?|h(?:orizontal)?)(?:[ -]?pol)?';
const UNIT = '(?:[ /]+(?:in )?(?<unit>k|kelvin|c|deg|degrees|rad))?';
const prefix = (quantity: Quantity): string => `(?:${QUANTITIES[quantity].spelt})[ -]*(?:ch)?`;
const CHANNEL_PATTERNS: [Quantity, RegExp][] = [
  [
    'tb',
    new RegExp(
      `^(?:(?:fcdr )?${prefix('tb')}|t ?|ch ?|x)?${GHZ}[ -]?(?<horn>[ab])?[ ,-]*${POL}(?:-(?<suffix>[a-z\\d]{1,3})| (?<late>[ab]))?(?: tb)?${UNIT}$`,
    ),
  ],
  ['tb', new RegExp(`^(?:${prefix('tb')}|t)?${POL}[ -]?${GHZ}${UNIT}$`)],
  ['eia', new RegExp(`^${prefix('eia')}${GHZ}[ -]?(?:${POL})?(?:-(?<suffix>[a-z\\d]{1,3}))?${UNIT}$`)],
];

function channelRole(text: string, unit: string): Role | undefined {
  const words = text
    .replace(/[_()[\]\s]+|\.(?!\d)/g, ' ')
    .replace(/ +/g, ' ')
    .replace(/(?<=brightness|earth|incidence) (?=[a-z])/g, '')
    .trim();
  for (const [meaning, pattern] of CHANNEL_PATTERNS) {
    const found = pattern.exec(words)?.groups;
    if (!found) continue;
    const decimal = (digits: string): string => digits.replace(/[,p ]/, '.');
    const suffix = (found.suffix ?? found.horn ?? found.late ?? 'a').toUpperCase();
    const channel = {
      ghz: decimal(found.ghz),
      pol: found.pol?.[0].toUpperCase() as Polarisation | undefined,
      sidebandGhz: found.side ? Number(decimal(found.side)) : undefined,
      suffix: suffix === 'A' ? '' : `-${suffix}`,
    };
    return { meaning, unit: found.unit ?? unit, channel };
  }
  return undefined;
}

/** What a column holds, by its name. `unit` comes from a row of units, and yields to one in the name. */
export function roleOf(name: string, unit = ''): Role | undefined {
  if (name.length > 120) return undefined;
  const text = plainText(name)
    .toLowerCase()
    .replace(/^[#\s]+|[*:]$/g, '');
  const [, base = text, bracketed = ''] = /^(.+?)\s*[([]([^([]*)[)\]]$/.exec(text) ?? [];
  const stated = bracketed || unit.replace(/^[([](.*)[)\]]$/, '$1');
  const spelling = squash(base);
  for (const { meaning, pattern } of PATTERNS) {
    const match = pattern.exec(spelling);
    // A bare V10 is a channel near 10 GHz, unless its unit says that it is a wind.
    if (!match || (spelling === 'v10' && !(stated && findUnit('windNorth', stated)))) continue;
    const implied = meaning === 'time' ? /mjd|tai93|local/.exec(spelling)?.[0] : undefined;
    return { meaning, unit: bracketed || implied || match[1] || stated };
  }
  return /\d/.test(text) ? (channelRole(text, unit) ?? channelRole(base, stated)) : undefined;
}
