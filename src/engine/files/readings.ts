/** The calls that show how a file was read, and change it. */

import * as v from 'valibot';
import type { HowRead } from '../../formats/how-read';
import type { ReadOptions } from '../../formats/read-options';
import { seriesName } from '../../formats/readers/series-name';
import { TiepointError } from '../../science/errors';
import { FLAG } from '../../science/options/schema';
import type { NamedChannel, SensorIdentity } from '../../science/sensors/channel';
import { allChannels } from '../../science/swath/grids';
import type { FileRecord, FileReport } from '../../store/file-record';
import { withKin } from '../../store/file-reports';
import { getFile, listFiles } from '../../store/records';
import { defineCall } from '../call';
import type { Director } from '../director';
import { checkInstrument, FILE_ID, FILE_IDS, READ_OPTIONS } from './file-options';
import { canReadAgain } from './file-content';
import { checkMerge } from './merging';
import { layoutOf } from './reading-options';

export interface FileReading extends Pick<HowRead, 'columns' | 'sources'> {
  /** The answers in force. */
  options: ReadOptions;
  sensor?: SensorIdentity;
  /** Each with the name that it had before the option `channels`. One that is left out has only that. */
  channels: (Partial<NamedChannel> & { readAs: string })[];
  /** The ids of the loaded files of its series, its own among them. */
  series: string[];
  /** False if the file must be dropped again first, or was made here. */
  canChange: boolean;
  madeHere: boolean;
}

function channelsOf({ swath, howRead, options }: FileRecord): FileReading['channels'] {
  const channels = swath ? allChannels([swath]) : [];
  const changes = new Map(Object.entries(options.channels ?? {}));
  const inOrder = swath?.grids.flatMap((grid) => grid.channels.map(({ name }) => name)) ?? [];
  return (howRead?.channels ?? [...inOrder]).map((readAs) => {
    const name = changes.get(readAs) === '' ? undefined : inOrder.shift();
    return { ...channels.find((channel) => channel.name === name), readAs };
  });
}

export const reading = defineCall({
  takes: [FILE_ID],
  async handle({ fileId }): Promise<FileReading> {
    const record = await getFile(fileId);
    const isOfSeries = (other: FileRecord): boolean =>
      other.status === record.status &&
      other.sensor === record.sensor &&
      other.format === record.format &&
      layoutOf(other) === layoutOf(record) &&
      seriesName(other.name) === seriesName(record.name);
    return {
      options: record.options,
      sensor: record.swath?.sensor,
      columns: record.howRead?.columns,
      sources: record.howRead?.sources,
      channels: channelsOf(record),
      series: (await listFiles()).filter(isOfSeries).map(({ id }) => id),
      canChange: await canReadAgain(record),
      madeHere: record.madeHere ?? false,
    };
  },
});

/** Tries every file that waits for an answer again, with what is now remembered. */
export async function serveWaiting(director: Director, layout?: string): Promise<void> {
  const waiting = (await listFiles()).filter(
    (record) => record.status !== 'ok' && record.question && (!layout || layoutOf(record) === layout),
  );
  await director.each(waiting, ({ id }, ofFile) =>
    ofFile.run('readAgain', { id, change: {}, isRemembered: false }).catch((error: unknown) => {
      if (director.isCancelled) throw error;
    }),
  );
}

async function readAllAgain(
  ids: string[],
  change: ReadOptions,
  isRemembered: boolean,
  director: Director,
): Promise<FileReport[]> {
  const records = await Promise.all(ids.map(getFile));
  await checkInstrument(change);
  const [first, ...rest] = ids;
  if (!first) return [];
  // A slip shows in the first file, before any other is touched.
  const reports = [await director.aside.run('readAgain', { id: first, change, isRemembered })];
  if (records[0].status === 'ok' && reports[0].status !== 'ok') return reports;
  reports.push(
    ...(await director.spread(
      'readAgain',
      rest.map((id) => ({ id, change, isRemembered })),
    )),
  );
  for (const layout of new Set(isRemembered ? records.flatMap((record) => layoutOf(record) ?? []) : []))
    await serveWaiting(director, layout);
  return withKin(reports, await listFiles());
}

/** Reads files again with some options changed. A file that cannot be read so stays as it was, and its report says why. */
export const changeReading = defineCall({
  takes: [FILE_IDS],
  options: {
    ...READ_OPTIONS,
    /** Whether the change also serves files of the series that come later. */
    remember: v.optional(FLAG, true),
    merge: v.optional(FLAG, false),
  },
  async handle({ fileIds, remember, merge, ...change }, director: Director): Promise<FileReport[]> {
    if (change.sensor && !merge) checkMerge(await listFiles(), fileIds, change.sensor);
    return readAllAgain(fileIds, change, remember, director);
  },
});

/** Reads a file again with the answer to its question. The answer also serves the rest of its series. */
export const answerQuestion = defineCall({
  takes: [FILE_ID],
  options: READ_OPTIONS,
  async handle({ fileId, ...change }, director: Director): Promise<FileReport> {
    const { status, question, name } = await getFile(fileId);
    if (status !== 'ok' && !question)
      throw new TiepointError('unsuitable', `${name} has no open question. To try it again, add it again.`);
    return (await readAllAgain([fileId], change, true, director))[0];
  },
});
