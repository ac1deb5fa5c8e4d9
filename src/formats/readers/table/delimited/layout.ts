import { checkColumnCount, checkLineLength } from '../../limits';
import { isMissing, parseNumber } from '../number-text';
import { filledWidth, isLineEnd, SPACE, splitRow, type Row } from './cells';

export interface Layout {
  delimiter: number;
  names: string[];
  units: string[];
  /** The first rows of data. */
  rows: string[][];
  /** The byte at which the data starts, and its line, from 1. */
  start: number;
  firstLine: number;
  /** The mark that is not the decimal one. */
  groupMark: string;
}

/** Whether a name is one that the reader knows. The row with the most such names is the header. */
export type NameTest = (name: string) => boolean;

const DELIMITERS = [...',;\t| '].map((character) => character.charCodeAt(0));
const SEARCH_ROWS = 1000;
const SEARCH_BYTES = 256 * 1024;
const SAMPLE_ROWS = 40;
/** Four known names in a row as wide as the data. */
const SURE_SCORE = 8;

const isNumber = (cell: string): boolean => !Number.isNaN(parseNumber(cell) ?? NaN);
const isData = ({ cells, isComment }: Row): boolean => !isComment && cells.filter(isNumber).length >= 2;

/** Down to a good run of rows of numbers, which shows that the header has been passed. */
function firstRows(bytes: Uint8Array, delimiter: number): Row[] {
  const rows: Row[] = [];
  for (let at = 0, run = 0; rows.length < SEARCH_ROWS && run < SAMPLE_ROWS && at < SEARCH_BYTES;) {
    const row = splitRow(bytes, at, delimiter);
    if (!row) break;
    rows.push(row);
    run = isData(row) ? run + 1 : 0;
    at = row.next;
  }
  return rows;
}

interface Candidate {
  delimiter: number;
  rows: Row[];
  /** -1 for a table with no header. */
  header: number;
  score: number;
}

function commonWidth(rows: Row[]): number {
  const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
  return widths[widths.length >> 1] ?? 0;
}

function bestHeader(bytes: Uint8Array, delimiter: number, isKnown: NameTest): Candidate {
  const rows = firstRows(bytes, delimiter);
  const width = commonWidth(rows.filter(isData).slice(-SAMPLE_ROWS));
  const firstData = rows.findIndex((row) => isData(row) && Math.abs(row.cells.length - width) <= 1);
  // With no known name, the header is the first full row of words above a steady run of numbers.
  const isSteady = width >= 3 && rows.slice(firstData).filter(isData).length * 2 > rows.length - firstData;
  const isFull = ({ cells }: Row, i: number): boolean =>
    i < firstData && Math.abs(filledWidth(cells) - width) <= 1 && filledWidth(cells) >= 3;
  const plain = rows.findIndex((row, i) => !row.isComment && isFull(row, i));
  let best = { header: plain < 0 ? rows.findLastIndex(isFull) : plain, score: isSteady ? 1 - 1 / width : 0 };
  for (const [header, row] of rows.entries()) {
    // A later header, of a second file joined on, must not hide the rows above it.
    if (best.score >= SURE_SCORE && isData(row) && Math.abs(filledWidth(row.cells) - width) <= 1) break;
    const known = isData(row) ? 0 : row.cells.slice(0, 2000).filter(isKnown).length;
    // Prose may name columns too, but seldom has as many cells as the data.
    const fits = Math.abs(row.cells.length - width) <= 1;
    const score = known * (fits ? 2 : 1) - (row.isComment ? 0.5 : 0);
    if (known >= (fits || delimiter !== SPACE ? 2 : 3) && score > best.score) best = { header, score };
  }
  return { delimiter, rows, ...best };
}

/** A first line that is no comment, is as wide as the data, and is mostly known names. */
const isBeyondDoubt = ({ rows, header, score }: Candidate): boolean =>
  header === 0 && !rows[0].isComment && score >= SURE_SCORE && score > rows[0].cells.length;

function bestDelimiter(bytes: Uint8Array, isKnown: NameTest): Candidate {
  const searched = bytes.subarray(0, SEARCH_BYTES);
  const candidates: Candidate[] = [];
  for (const mark of DELIMITERS) {
    if (candidates.some(isBeyondDoubt)) break;
    if (mark === SPACE || searched.includes(mark)) candidates.push(bestHeader(bytes, mark, isKnown));
  }
  return candidates.reduce((best, candidate) => (candidate.score > best.score ? candidate : best));
}

/** Units may be given as 1, and a row with nothing but missing values is not one of units. */
const isUnits = ({ cells }: Row): boolean =>
  !cells.some((cell) => cell !== '1' && /^[-+.]?\d+([-+.,:/]|$)/.test(cell)) && !cells.every(isMissing);

/** Finds the delimiter and the header in the start of a file. Undefined if that does not look like a table. */
export function findLayout(bytes: Uint8Array, isKnown: NameTest): Layout | undefined {
  const firstEnd = bytes.findIndex(isLineEnd);
  checkLineLength(firstEnd < 0 ? bytes.length : firstEnd);
  const { delimiter, rows, header, score } = bestDelimiter(bytes, isKnown);
  if (score === 0) return undefined;

  let first = header < 0 ? rows.findIndex(isData) : header + 1;
  let units: string[] = [];
  for (; first < rows.length; first++) {
    const row = rows[first];
    if (row.isComment || row.cells.every(isMissing)) continue;
    if (!isUnits(row)) break;
    if (units.length === 0 && !row.cells.every((cell, i) => cell === rows[header].cells[i]))
      units = row.cells;
  }
  const data = rows
    .slice(first)
    .filter(isData)
    .map(({ cells }) => cells);
  const given = rows[header]?.cells ?? data[0].map((_, i) => `Column ${i + 1}`);
  const names = given.slice(0, filledWidth(given));
  if (data.length === 0 && names.filter(isKnown).length < 3) return undefined;
  // R leaves the column of row names out of the header.
  const isShort =
    given.length === names.length && data.every((cells) => filledWidth(cells) === names.length + 1);
  if (isShort && data.length > 0 && new Set(data.map(([name]) => name)).size === data.length) {
    if (data.every(([name]) => /^\d+$/.test(name)) && !/^(id|index|row)$/i.test(names[0])) names.unshift('');
  }
  checkColumnCount(names.length);
  const count = (pattern: RegExp): number => data.flat().filter((cell) => pattern.test(cell)).length;
  return {
    delimiter,
    names,
    units: names.map((_, i) => (isMissing(units[i] ?? '') ? '' : units[i])),
    rows: data,
    start: rows[first - 1]?.next ?? 0,
    firstLine: first + 1,
    groupMark: count(/^-?\d+,\d+$/) > count(/^-?\d+\.\d+$/) ? '.' : ',',
  };
}
