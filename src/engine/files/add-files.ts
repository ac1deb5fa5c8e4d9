import * as v from 'valibot';
import type { ReadOptions } from '../../formats/read-options';
import { asTiepointError } from '../../science/errors';
import { database } from '../../store/database';
import type { FileReport } from '../../store/file-record';
import { withVersionWarnings } from '../../store/file-reports';
import { getFile, listFiles, updateFiles } from '../../store/records';
import { argument, defineCall } from '../call';
import type { Director } from '../director';
import { withAbsentInputs } from './absent-inputs';
import { FILE_ID, READ_OPTIONS } from './file-options';
import { heldFiles } from './held-files';

/** Each announcement has the page read every record again, so they thin out as a drop grows. */
const announceEveryMs = (added: number): number => Math.max(1000, 20 * added);

async function addOne(file: File, options: ReadOptions, director: Director): Promise<FileReport> {
  try {
    const report = await director.run('addFile', { file, options });
    (report.members ?? [report]).forEach(({ id, stored, status, question }, member) => {
      if (stored === false && (status === 'ok' || status === 'duplicate' || question))
        heldFiles.set(id, { file, member });
    });
    return report;
  } catch (error) {
    if (director.isCancelled) throw error;
    // A full store or a failed worker costs this file only.
    return {
      id: '',
      name: file.name,
      bytes: file.size,
      status: 'refused',
      code: asTiepointError(error).code,
      message: asTiepointError(error).message,
      warnings: [],
    };
  }
}

/** Of two copies in one drop, the first is the original, whichever a worker finished first. */
async function orderCopies(reports: FileReport[]): Promise<void> {
  for (const [at, original] of reports.entries()) {
    const first = original.status === 'ok' ? reports.findIndex(({ id }) => id === original.id) : at;
    if (first === at || reports[first].status !== 'duplicate') continue;
    const { name, message } = reports[first];
    reports[first] = { ...original, name };
    reports[at] = { ...original, status: 'duplicate', message: message?.replace(original.name, () => name) };
    await updateFiles([original.id], (record) => ({ ...record, name }));
  }
}

const FILE_LIST = v.pipe(
  v.custom<ArrayLike<File>>(
    (given) => typeof given === 'object' && given !== null && 'length' in given,
    'an array of File objects',
  ),
  v.transform((list) => Array.from(list)),
  v.array(v.instance(File, 'a File object')),
);

/** One report per file, in order. Never rejects because of a file's content. */
export const addFiles = defineCall({
  takes: [argument('files', FILE_LIST)],
  options: READ_OPTIONS,
  async handle({ files, ...options }, director: Director): Promise<FileReport[]> {
    const { announce } = director.host;
    await database();
    void navigator.storage?.persist?.().catch(() => false);
    let [announcedMs, added] = [performance.now(), 0];
    const reports = await director.each(files, async (file, ofFile) => {
      const report = await addOne(file, options, ofFile);
      if (performance.now() - announcedMs > announceEveryMs(++added)) {
        announcedMs = performance.now();
        announce('files');
      }
      return report;
    });
    await orderCopies(reports);
    const kinds = reports.flatMap((report) => report.members ?? report).map(({ kind }) => kind);
    if (kinds.includes('workspace')) announce('runs');
    if (kinds.includes('workspace') || kinds.includes('tuning')) announce('tunings');
    const records = await listFiles();
    return withVersionWarnings(reports, records).map((report) => withAbsentInputs(report, records));
  },
});

/** Reads a file again with the answer to its question. A mapping also serves the waiting files of the same layout. */
export const answerQuestion = defineCall({
  takes: [FILE_ID],
  options: READ_OPTIONS,
  async handle({ fileId, ...options }, director: Director): Promise<FileReport> {
    const layout = (await getFile(fileId)).question?.remember;
    const report = await director.run('readAgain', { id: fileId, options });
    const waiting = layout && report.status === 'ok' ? await listFiles() : [];
    const alike = waiting.filter(({ question }) => question?.remember === layout);
    await Promise.allSettled(alike.map(({ id }) => director.run('readAgain', { id, options })));
    return report;
  },
});

/** Resolves when no file is being read, which its line in the list of calls sees to. */
export const filesSettled = defineCall({ handle: (): void => undefined });
