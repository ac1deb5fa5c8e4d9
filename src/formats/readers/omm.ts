// Orbit Mean-Elements Messages (CCSDS 502.0-B), as CelesTrak and Space-Track serve them.

import Papa from 'papaparse';
import { DAY_MS } from '../../science/numerics/durations';
import { checksum } from './element-checksum';
import { quoted } from './message-text';
import { FileError } from './reader';
import { parseTime } from './table/time-text';

type Message = Record<string, unknown>;

const REMEDY = 'Download the elements again.';
/** The letters that stand for 10 to 33 at the start of a five-character catalogue number. */
const ALPHA_5 = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
const HIGHEST_NUMBER = 339_999;

/** In XML and in lines of `KEY = value`, each message starts with its version. */
function keyedMessages(text: string, pair: RegExp): Message[] {
  return text
    .split(/CCSDS_OMM_VERS/)
    .map((part): Message =>
      Object.fromEntries([...part.matchAll(pair)].map(([, key, value]) => [key, value])),
    )
    .filter((message) => 'EPOCH' in message || 'OBJECT_NAME' in message);
}

function messagesIn(text: string): Message[] {
  if (text.startsWith('<'))
    return keyedMessages(text.replaceAll('&amp;', '&'), /<([A-Z_]+)\b[^<>]*>([^<]*)</g);
  if (/^EPOCH *=/m.test(text)) return keyedMessages(text, /^([A-Z_]+) *=([^[\r\n]*)/gm);
  if (!/^[[{]/.test(text)) {
    const { data, errors } = Papa.parse<Message>(text.replace(/\r\n?/g, '\n'), {
      header: true,
      skipEmptyLines: 'greedy',
      transformHeader: (name) => name.trim().toUpperCase(),
    });
    if (errors.length === 0) return data;
    throw new FileError(`Set ${(errors[0].row ?? 0) + 1} has more or fewer cells than the header. ${REMEDY}`);
  }
  try {
    return [JSON.parse(text) as Message].flat().map((message) => message ?? {});
  } catch {
    throw new FileError(`These elements are JSON that is cut short or damaged. ${REMEDY}`);
  }
}

/** 0.00024979 is written ` 24979-3`. */
function withExponent(value: number): string {
  const [digits, exponent] = Math.abs(value).toExponential(4).replace('.', '').split('e');
  const power = Number(exponent) + 1;
  if (value === 0 || power < -9) return ' 00000+0';
  return `${value < 0 ? '-' : ' '}${digits}${power < 0 ? '' : '+'}${power}`;
}

function catalogueText(number: number): string {
  const digits = String(number).padStart(5, '0');
  return number < 1e5 ? digits : ALPHA_5[Math.floor(number / 1e4) - 10] + digits.slice(-4);
}

function epochText(timeMs: number): string {
  const year = new Date(timeMs).getUTCFullYear();
  return String(year).slice(2) + ((timeMs - Date.UTC(year, 0, 0)) / DAY_MS).toFixed(8).padStart(12, '0');
}

/** The name and both lines. Undefined for a catalogue number that two lines cannot hold. */
function linesOf(message: Message, index: number): string[] | undefined {
  const text = (key: string): string => String(message[key] ?? '').trim();
  const fault = (key: string, remedy = REMEDY): FileError =>
    new FileError(
      `Set ${index + 1} has ${text(key) ? `${quoted(text(key))} as its` : 'no'} ${key}. ${remedy}`,
    );
  const number = (key: string, least: number, below: number, absent = NaN): number => {
    const value = text(key) ? Number(text(key)) : absent;
    if (value >= least && value < below) return value;
    throw fault(key);
  };
  // Other theories' mean elements would give a wrong orbit in SGP4.
  const expected = {
    MEAN_ELEMENT_THEORY: /^(SGP4|SGP\/SGP4|)$/i,
    REF_FRAME: /^(TEME|)$/i,
    TIME_SYSTEM: /^(UTC|)$/i,
  };
  for (const [key, pattern] of Object.entries({ ...expected, EPHEMERIS_TYPE: /^[02]?$/ }))
    if (!pattern.test(text(key))) throw fault(key, 'Download SGP4 elements, which are in TEME and UTC.');
  const epochMs = parseTime(text('EPOCH'), { offsetMs: 0 });
  if (!(epochMs < Date.UTC(2057, 0))) throw fault('EPOCH');
  const id = Math.round(number('NORAD_CAT_ID', 0, 1e9));
  if (id > HIGHEST_NUMBER) return undefined;
  const angle = (key: string, below = 360.0001): string => number(key, 0, below).toFixed(4).padStart(8);
  const decay = number('MEAN_MOTION_DOT', -0.9, 0.9, 0).toFixed(8).replace('0.', '.').padStart(10);
  const drag = [number('MEAN_MOTION_DDOT', -1e3, 1e3, 0), number('BSTAR', -1e3, 1e3)].map(withExponent);
  const shape = [
    angle('INCLINATION', 180.0001),
    angle('RA_OF_ASC_NODE'),
    number('ECCENTRICITY', 0, 0.9999).toFixed(7).slice(2),
    angle('ARG_OF_PERICENTER'),
    angle('MEAN_ANOMALY'),
    number('MEAN_MOTION', 0.01, 20).toFixed(8).padStart(11),
  ];
  const turns = String(Math.round(number('REV_AT_EPOCH', 0, 1e9, 0)) % 1e5).padStart(5);
  const lines = [
    `1 ${catalogueText(id)}U          ${epochText(epochMs)} ${decay} ${drag.join(' ')} 0  999`,
    `2 ${catalogueText(id)} ${shape.join(' ')}${turns}`,
  ];
  const name = text('OBJECT_NAME').replace(/\s+/g, ' ') || `Satellite ${id}`;
  return [name, ...lines.map((line) => line + checksum(line))];
}

/** CSV, JSON, XML or KVN, as three lines for each set. */
export function readOmm(content: string): { text: string; warnings: string[] } {
  const sets = messagesIn(content.trim()).map(linesOf);
  const kept = sets.filter((lines) => lines !== undefined);
  const tooHigh = `Satellites with a catalogue number over ${HIGHEST_NUMBER} are left out.`;
  if (kept.length === 0)
    throw new FileError(sets.length > 0 ? tooHigh : `The file holds no set of elements. ${REMEDY}`, 'empty');
  return { text: kept.flat().join('\n'), warnings: kept.length < sets.length ? [tooHigh] : [] };
}
