/** An answer that was given for one file serves the rest of its series. */

import type { ReadOptions } from '../../formats/read-options';
import { baseOfName, nameStem, seriesName } from '../../formats/readers/series-name';
import { findInstrument } from '../../science/sensors/catalogue';
import type { FileRecord } from '../../store/file-record';
import { kinshipOf } from '../../store/file-reports';
import { listFiles } from '../../store/records';
import { listMappings, putMapping, type SavedMapping } from '../../store/saved-mappings';
import { addDoubts } from './file-doubts';
import { readContent, type Input, type Prepared } from './read-content';
import { isSameAnswer, layoutOf, patched } from './reading-options';

const ANSWER_NAMES: Record<string, string> = {
  mapping: 'mapping',
  dateOrder: 'date order',
  utcOffset: 'time zone',
  channels: 'channel names',
};

function noteOn(options: ReadOptions): string {
  const names = Object.keys(options).map((key) => ANSWER_NAMES[key] ?? key.replace(/Unit$/, ' unit'));
  return `Read with the ${names.join(', ')} that was given for an earlier file of this layout.`;
}

function marked(prepared: Prepared, { id }: SavedMapping, taken: ReadOptions): Prepared {
  const { record } = prepared;
  return { ...prepared, record: { ...record, mappingId: id, warnings: [...record.warnings, noteOn(taken)] } };
}

const without = (options: ReadOptions, given: ReadOptions): ReadOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => !(key in given)));

/** A mapping names the frequencies, so a file that may be of another sensor gets a label of its own, and a doubt. */
function setApart(prepared: Prepared, lender: SavedMapping, label: string | undefined): Prepared {
  const { record } = prepared;
  if (!record.swath) return prepared;
  const names = record.channels?.map(({ name }) => name) ?? [];
  const text = `Its channels (${names.join(', ')}) are taken from the mapping of ${lender.example ?? 'an earlier file'}, which has the same columns but may be of another sensor.`;
  const doubted = addDoubts(record, [{ kind: 'borrowed', text, channels: names }]);
  if (label === undefined) return { ...prepared, record: doubted };
  const { sensor } = record.swath;
  const options = {
    ...record.options,
    sensor: label,
    ...(sensor.instrument && { instrument: sensor.instrument }),
  };
  const warnings = doubted.warnings.map((warning) =>
    warning.replace(`"${sensor.label}"`, () => `"${label}"`),
  );
  const swath = { ...record.swath, sensor: { ...sensor, label } };
  return { ...prepared, record: { ...doubted, options, warnings, sensor: label, swath } };
}

/** The next orbit of a series neither covers the time of the last, nor lies out of its satellite's reach. */
async function clashesWithSeries(record: FileRecord): Promise<boolean> {
  const others = (await listFiles()).filter(
    ({ id, status, sensor }) => id !== record.id && status === 'ok' && sensor === record.sensor,
  );
  return others.some((other) => ['versions', 'strangers'].includes(kinshipOf(record, other) ?? ''));
}

async function readAsSeries(
  input: Input,
  given: ReadOptions,
  saved: SavedMapping,
  first: Prepared,
): Promise<Prepared | undefined> {
  const taken = without(saved.options, given);
  if (Object.keys(taken).length === 0) return undefined;
  const prepared = await readContent(input, { ...taken, ...given });
  const { record } = prepared;
  const asksOn = first.record.question && record.question && !(record.question.option in taken);
  if (record.status !== 'ok') return asksOn ? marked(prepared, saved, taken) : undefined;
  const namesSensor = taken.sensor ?? taken.instrument ?? taken.channels;
  if (namesSensor && saved.series !== undefined && record.howRead?.stated !== saved.stated) return undefined;
  const isUnnamed = taken.mapping && !given.sensor && record.howRead?.stated === undefined;
  const result = marked(prepared, saved, taken);
  return isUnnamed && (await clashesWithSeries(record))
    ? setApart(result, saved, baseOfName(input.name))
    : result;
}

/** Another series lends only what this file asks for, and never the sensor. */
async function readWithLoans(
  input: Input,
  given: ReadOptions,
  lenders: SavedMapping[],
  first: Prepared,
): Promise<Prepared> {
  const asked = first.record.question?.option as keyof ReadOptions;
  const lender = asked !== 'sensor' && !(asked in given) && lenders.find(({ options }) => asked in options);
  if (!lender) return first;
  const [own, theirs] = [input.name, `${lender.options.sensor ?? ''} ${lender.example}`].map(findInstrument);
  if (asked === 'mapping' && own && theirs && own !== theirs) return first;
  const taken = { [asked]: lender.options[asked] };
  const options = { ...given, ...taken };
  const prepared = await readWithLoans(input, options, lenders, await readContent(input, options));
  const { status, question, howRead, swath } = prepared.record;
  if (status !== 'ok' && (!question || question.option === asked)) return first;
  const result = marked(prepared, lender, taken);
  const mapsChannels =
    asked === 'mapping' && Object.keys(lender.options.mapping ?? {}).some((key) => key.startsWith('tb'));
  const isSameSensor = howRead?.stated ? howRead.stated === lender.stated : own && own === theirs;
  if (!mapsChannels || isSameSensor || (given.sensor && given.sensor === lender.options.sensor))
    return result;
  const isNamedByChannels = howRead?.isGuessed && swath?.sensor.instrument;
  return setApart(result, lender, isNamedByChannels ? nameStem(input.name) : undefined);
}

async function savedFor(record: FileRecord): Promise<{ own?: SavedMapping; alike: SavedMapping[] }> {
  const [layout, series] = [layoutOf(record), seriesName(record.name)];
  const alike = layout === undefined ? [] : (await listMappings()).filter((saved) => saved.layout === layout);
  return {
    own: alike.find((saved) => saved.series === series) ?? alike.find((saved) => saved.series === undefined),
    alike,
  };
}

/** Reads a file with the options given, and for the rest with what is remembered. `overrules`: the two disagree. */
export async function readWithSaved(
  input: Input,
  given: ReadOptions,
): Promise<Prepared & { overrules?: boolean }> {
  const first = await readContent(input, given);
  const { own, alike } = await savedFor(first.record);
  const overrules = Object.entries(own?.options ?? {}).some(
    ([key, value]) =>
      key !== 'sensor' && key in given && !isSameAnswer(value, given[key as keyof ReadOptions]),
  );
  const inSeries = own && (await readAsSeries(input, given, own, first));
  const sofar = inSeries ?? first;
  return { ...(await readWithLoans(input, sofar.record.options, alike, sofar)), overrules };
}

/** Keeps a file's answers for its series, in the place of older ones, and notes that on the record. */
export async function remember(record: FileRecord, change: ReadOptions): Promise<void> {
  const layout = layoutOf(record);
  if (layout === undefined) return;
  const { own } = await savedFor(record);
  const options = patched({ ...own?.options, ...record.options }, change);
  if (!own && Object.keys(options).length === 0) return;
  const sources = record.howRead?.sources ?? record.question?.sources ?? own?.sources;
  const series = own ? own.series : seriesName(record.name);
  const { id } = await putMapping({
    layout,
    series,
    sources,
    stated: record.howRead?.stated,
    example: record.name,
    options,
  });
  record.mappingId = id;
}
