import type { FileReading } from '../../engine/files/readings';
import type { Mapping, ReadOptions } from '../../formats/read-options';
import { draftOf, mappingOf, type MappingDraft } from '../file-questions/mapping-draft';

/** A saved mapping has no sensor, and only the columns and channels that it names. */
export type ShownReading = Pick<FileReading, 'options' | 'sensor' | 'columns' | 'sources' | 'channels'>;

/** A reading while it is being edited. */
export interface ReadingDraft {
  reading: ShownReading;
  /** The options that are text, as the form first showed them and as they are now. */
  before: Record<string, string>;
  answers: Record<string, string>;
  /** For each of the reading's channels; empty if it is left out. */
  names: string[];
  mapping: MappingDraft;
  isRemapping: boolean;
}

function mappingInUse({ columns = [], options }: ShownReading): Mapping {
  const found = Object.fromEntries(columns.map(({ key, source }) => [key, source]));
  return { ...(options.mapping?.quality !== undefined && { quality: options.mapping.quality }), ...found };
}

export function readingDraft(reading: ShownReading): ReadingDraft {
  const { options, sensor, columns = [], channels } = reading;
  const before = {
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => typeof value === 'string')),
    ...Object.fromEntries(
      columns.flatMap(({ unitOption, unit }) => (unitOption ? [[unitOption, unit]] : [])),
    ),
    ...(sensor && { sensor: sensor.label, instrument: sensor.definition ?? sensor.instrument ?? 'none' }),
  };
  const names = channels.map(({ name = '' }) => name);
  return {
    reading,
    before,
    answers: { ...before },
    names,
    mapping: draftOf(mappingInUse(reading)),
    isRemapping: !sensor && Boolean(options.mapping),
  };
}

/** Only what the user has changed. */
export function changesIn({
  reading,
  before,
  answers,
  names,
  mapping,
  isRemapping,
}: ReadingDraft): ReadOptions {
  const texts = Object.entries(answers).map(([option, answer]) => [option, answer.trim()]);
  const change: ReadOptions = Object.fromEntries(
    texts.filter(([option, answer]) => answer !== (before[option] ?? '')),
  );
  if (reading.channels.some(({ name = '' }, at) => name !== names[at].trim())) {
    const renames = reading.channels.map(({ readAs }, at) => [readAs, names[at].trim()]);
    change.channels = Object.fromEntries(renames.filter(([readAs, name]) => readAs !== name));
  }
  const inUse = mappingInUse(reading);
  if (isRemapping && JSON.stringify(mapping) !== JSON.stringify(draftOf(inUse))) {
    // The new mapping says what each channel is, so earlier renamings would undo it.
    const dropped = Object.fromEntries(
      Object.entries(reading.options.mapping ?? {}).filter(([, source]) => !source),
    );
    return { ...change, mapping: mappingOf(mapping, { ...dropped, ...inUse }), channels: {} };
  }
  return change;
}
