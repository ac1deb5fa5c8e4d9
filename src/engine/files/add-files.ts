import * as v from 'valibot';
import type { ReadOptions } from '../../formats/read-options';
import { asTiepointError } from '../../science/errors';
import { database } from '../../store/database';
import type { FileReport } from '../../store/file-record';
import { reportOf, withKin } from '../../store/file-reports';
import { listFiles, updateFiles } from '../../store/records';
import { argument, defineCall } from '../call';
import type { Director } from '../director';
import { withAbsentInputs } from './absent-inputs';
import { withCoverage } from './coverage';
import { applyDefinitions } from './defined-sensors';
import { checkInstrument, READ_OPTIONS } from './file-options';
import { heldFiles } from './held-files';
import { serveWaiting } from './readings';

/** Each announcement has the page read every record again, so they thin out as a drop grows. */
const announceEveryMs = (added: number): number => Math.max(1000, 20 * added);

async function addOne(file: File, options: ReadOptions, director: Director): Promise<FileReport> {
  try {
    const report = await director.run('addFile', { file, options });
    (report.members ?? [report]).forEach(({ id, stored, status, question, kind }, member) => {
      if (stored === false && (status === 'ok' || status === 'duplicate' || question))
        heldFiles.set(id, { file, member });
      // A large table is stored only as decoded, so another reading needs the file.
      else if (stored && kind === 'swath') heldFiles.set(id, { file, member, isSpare: true });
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

/** A mapping or a sensor that comes with the files, or after them, serves them too. */
async function applyDropped(reports: FileReport[], director: Director): Promise<FileReport[]> {
  const warnings = await applyDefinitions(director);
  await serveWaiting(director);
  const records = new Map((await listFiles()).map((record) => [record.id, record]));
  const current = (report: FileReport): FileReport => {
    if (report.kind === 'sensor') return { ...report, warnings: [...report.warnings, ...warnings] };
    if (report.members) return { ...report, members: report.members.map(current) };
    const record =
      report.status !== 'duplicate' && (report.question || report.status === 'ok') && records.get(report.id);
    return record ? { ...reportOf(record), name: report.name } : report;
  };
  return reports.map(current);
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
    // Mappings and sensors go first, so that the swaths are read once.
    const early = new Map<File, FileReport>();
    for (const file of files.filter(({ name }) => /\.json$/i.test(name)))
      early.set(file, await addOne(file, options, director.aside));
    await checkInstrument(options);
    let reports = await director.each(files, async (file, ofFile) => {
      const report = early.get(file) ?? (await addOne(file, options, ofFile));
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
    if (kinds.includes('mapping') || kinds.includes('sensor'))
      reports = await applyDropped(reports, director.aside);
    const records = await listFiles();
    return withCoverage(withKin(reports, records), records).map((report) =>
      withAbsentInputs(report, records),
    );
  },
});

/** Resolves when no file is being read, which its line in the list of calls sees to. */
export const filesSettled = defineCall({ handle: (): void => undefined });
