import type { Content } from '../content';
import { checksum } from './element-checksum';
import { FORMAT } from './formats';
import { FileError, type OpenedFile } from './reader';
import { decodeFile } from './encodings';
import { plainText } from './plain-text';

const SNIFF_BYTES = 8192;
const MAX_BYTES = 64 * 2 ** 20;
const REMEDY = 'Download the elements again, or copy both lines whole.';

const LOOKS_LIKE_FIRST = /^1 +[A-Z]?\d{1,5}[A-Z]? +(\d{5}[A-Z]* +)?\d\d[\d ]{3}\.\d{4}/;
const LOOKS_LIKE_SECOND = /^2 +[A-Z]?\d{1,5} +\d{1,3}\.\d{4} +\d{1,3}\.\d{4} /;

// Fields are found by their form, not their column, because web pages and mail squeeze runs of spaces.
const FIRST =
  /^1 +([A-Z]?\d{1,5})([A-Z]?) +(?:(\d{5}[A-Z]*) +)?(\d\d[\d ]{3}\.\d{8}) +([-+0]?\.\d{8}) +([-+]?\d{5}[-+ ]\d) +([-+]?\d{5}[-+ ]\d) +(\d) +(\d{2,5})$/;
const SECOND =
  /^2 +([A-Z]?\d{1,5}) +(\d{1,3}\.\d{4}) +(\d{1,3}\.\d{4}) +(\d{7}) +(\d{1,3}\.\d{4}) +(\d{1,3}\.\d{4}) +(\d{1,2}\.\d{8}) *(\d{2,6})$/;

interface Line {
  text: string;
  number: number;
}

async function readLines(blob: Content): Promise<Line[]> {
  return decodeFile(new Uint8Array(await blob.arrayBuffer()))
    .split(/\r\n|\r|\n/)
    .map((text, index) => ({
      number: index + 1,
      text: plainText(text).replace(/^"(.*)"$/, '$1'),
    }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'));
}

function fieldsOf(line: Line, pattern: RegExp): string[] {
  const match = pattern.exec(line.text);
  if (!match) throw new FileError(`Line ${line.number} is cut short or has a damaged field. ${REMEDY}`);
  const expected = checksum(line.text.slice(0, -1));
  if (Number(line.text.at(-1)) !== expected) {
    throw new FileError(
      `Line ${line.number} fails its checksum: it should end in ${expected}, so a character has changed or is missing. ${REMEDY}`,
    );
  }
  return match.slice(1).map((field) => field ?? '');
}

/** Both lines in the standard columns, which the propagator reads by position. */
function standardLines(first: Line, second: Line): string[] {
  const [id, secrecy, launch, epoch, decay, decayRate, drag, type, tail] = fieldsOf(first, FIRST);
  const [secondId, inclination, node, eccentricity, perigee, anomaly, motion, turns] = fieldsOf(
    second,
    SECOND,
  );
  const number = id.padStart(5, '0');
  if (number !== secondId.padStart(5, '0')) {
    throw new FileError(
      `Lines ${first.number} and ${second.number} belong to different satellites, ${id} and ${secondId}. ${REMEDY}`,
    );
  }
  const day = Number(epoch.slice(2));
  if (!(day >= 1 && day < 367) || Number(inclination) > 180 || Number(motion) === 0) {
    throw new FileError(
      `Lines ${first.number} and ${second.number} hold an impossible epoch, inclination or mean motion. ${REMEDY}`,
    );
  }
  const right = (width: number, ...fields: string[]): string =>
    fields.map((field) => field.padStart(width)).join(' ');
  return [
    `1 ${number}${secrecy || 'U'} ${launch.padEnd(8)} ${epoch} ${right(10, decay)} ${right(8, decayRate, drag)} ${type} ${right(5, tail)}`,
    `2 ${number} ${right(8, inclination, node)} ${eccentricity} ${right(8, perigee, anomaly)} ${right(11, motion)}${right(6, turns)}`,
  ];
}

const isFirst = (line: Line): boolean => LOOKS_LIKE_FIRST.test(line.text);
const isSecond = (line: Line): boolean => LOOKS_LIKE_SECOND.test(line.text);

function checkSize(blob: Content): void {
  if (blob.size <= MAX_BYTES) return;
  throw new FileError('This element file is over 64 MB. Keep only the satellites and dates that you need.');
}

/** The same elements as an Orbit Mean-Elements Message, with the same text as a result; undefined for any other file. */
export async function openOmm(blob: Content, head: Uint8Array): Promise<OpenedFile | undefined> {
  const start = decodeFile(head);
  if (!/\bMEAN_MOTION\b/i.test(start) || !/\bEPOCH\b/i.test(start)) return undefined;
  checkSize(blob);
  const { readOmm } = await import('./omm');
  const elements = readOmm(decodeFile(new Uint8Array(await blob.arrayBuffer())));
  return { kind: 'elements', format: FORMAT.omm.name, ...elements };
}

/**
 * Two-line elements, with or without name lines; undefined for any other file.
 * The text that comes back has exactly three lines for each set: the name, then both lines in standard columns.
 */
export async function openElements(blob: Content): Promise<OpenedFile | undefined> {
  const head = await readLines(blob.slice(0, SNIFF_BYTES));
  if (!head.some((line) => isFirst(line) || isSecond(line))) return undefined;
  checkSize(blob);
  const lines = await readLines(blob);
  const output: string[] = [];
  let name = '';
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    if (isSecond(line)) {
      throw new FileError(
        `Line ${line.number} is the second line of a set whose first is missing or damaged. ${REMEDY}`,
      );
    }
    if (!isFirst(line)) {
      if (/^1 \d{5}/.test(line.text)) fieldsOf(line, FIRST);
      name = line.text.replace(/^0 +/, '').replace(/ +/g, ' ');
      continue;
    }
    if (!lines[i + 1]?.text.startsWith('2 ')) {
      throw new FileError(`Line ${line.number} starts a set whose second line is missing. ${REMEDY}`);
    }
    const set = standardLines(line, lines[++i]);
    output.push(name || `Satellite ${set[0].slice(2, 7)}`, ...set);
    name = '';
  }
  return { kind: 'elements', text: output.join('\n'), format: FORMAT.elements.name, warnings: [] };
}
