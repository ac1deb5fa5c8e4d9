import { PixelFlag } from '../../../science/swath/swath';
import { FLAG_TEXTS } from '../../flag-texts';
import { listed } from '../message-text';
import { ask } from '../reader';
import { isMissing } from './number-text';
import { squash } from './quantities';
import { mapTexts, type TextColumn } from './raw-table';
import type { Reading } from './unit-conversion';

type Vocabulary = [pattern: RegExp, code: number][];

export const PASS_WORDS: Vocabulary = [
  [/^a(sc(end(ing)?)?)?$/, 1],
  [/^d(e?sc(end(ing)?)?|es)?$/, 0],
];

export const SURFACE_WORDS: Vocabulary = [
  [/^((open)?(ocean|sea|water)|o)$/, 0],
  [/^(land|coast(al|line)?|snow|l)$/, PixelFlag.land],
  [/^((sea)?ice|i)$/, PixelFlag.ice],
];

export const FLAG_WORDS: Vocabulary = FLAG_TEXTS.map((text, flags) => [
  new RegExp(`^${squash(text)}$`),
  flags,
]);

/** Whether any cell of a column of yes and no says yes. */
export const saysYes = ({ texts }: TextColumn): boolean =>
  texts.some((text) => /^(y|yes|t|true|1)$/i.test(text));

/** Each row's code; NaN for a word outside the vocabulary, which is reported. */
export function wordCodes(
  column: TextColumn,
  name: string,
  words: Vocabulary,
  { warnings }: Reading,
): Float64Array {
  const codes = new Map(
    [...new Set(column.texts)].map((text) => [
      text,
      words.find(([pattern]) => pattern.test(squash(text)))?.[1] ?? NaN,
    ]),
  );
  const unknown = [...codes]
    .filter(([text, code]) => Number.isNaN(code) && !isMissing(text))
    .map(([text]) => text.slice(0, 30));
  if (unknown.length > 0)
    warnings.push(`${name} holds values that are not known, and are taken as missing: ${listed(unknown)}.`);
  return mapTexts(column, (text) => codes.get(text) ?? NaN);
}

/** The label in a `sensor` column. If it names several sensors, the option must pick one, and `isChosen` marks its rows. */
export function statedSensor(
  column: TextColumn,
  timeMs: Float64Array,
  reading: Reading,
): { label?: string; isChosen?: Float64Array } {
  // A row with no time, such as one of totals, names no sensor.
  const isTimed = (_: string, run: number): boolean =>
    timeMs.subarray(column.starts[run], column.starts[run + 1]).some((ms) => ms > 0);
  const texts = new Set(column.texts.filter(isTimed));
  // The apostrophe is what keeps a spreadsheet from running such a label as a formula.
  const labelOf = (text: string): string => text.replace(/^'(?=\s*[=+\-@])/, '');
  const labels = new Map(
    [...texts]
      .reverse()
      .filter((text) => !isMissing(text))
      .map((text) => [text.toLowerCase(), labelOf(text)]),
  );
  const all = [...labels.values()].reverse();
  if (all.length <= 1) return { label: all.at(0) };
  const { sensor } = reading.options;
  if (!sensor) {
    throw ask(
      `The table holds rows of ${all.length} sensors (${listed(all)}), and a file is read as one sensor. Split it to use them all.`,
      {
        option: 'sensor',
        prompt: 'Whose rows should be read?',
        choices: all.slice(0, 20).map((label) => ({ value: label, label })),
        preview: reading.preview,
      },
    );
  }
  const isSensor = (text: string): boolean => labelOf(text).toLowerCase() === sensor.toLowerCase();
  if (!all.some(isSensor)) {
    reading.warnings.push(`The rows of ${listed(all)} are all read as ${sensor}.`);
    return { label: all.join(' ') };
  }
  reading.warnings.push(
    `Only the rows of ${sensor} are read. The table also holds ${listed(
      all.filter((label) => !isSensor(label)),
    )}.`,
  );
  return { label: sensor, isChosen: mapTexts(column, (text) => Number(isSensor(text))) };
}
