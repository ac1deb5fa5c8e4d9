/** Files that stay on disk. The store remembers where each lay, so a later visit need not read it again. */

import * as v from 'valibot';
import { TiepointError } from '../../science/errors';
import { FLAG } from '../../science/options/schema';
import { deleteFiles } from '../../store/budget';
import { database, keysUnder } from '../../store/database';
import type { FileRecord, FileReport } from '../../store/file-record';
import { findFile, getPreference, setPreference } from '../../store/records';
import { argument, defineCall } from '../call';
import type { Director } from '../director';
import { addFiles } from '../files/add-files';
import { heldFiles } from '../files/held-files';

/** In the `preferences` store, before the path. */
const KEY_PREFIX = 'original:';
const VERSION = 1;
/** The most that an interruption leaves to be read again. */
const FILES_PER_BATCH = 32;

interface Original {
  version: number;
  bytes: number;
  modifiedMs: number;
  /** The records that it gave, each with its place among the files packed in it. */
  members: { id: string; member: number }[];
}

const isTakenIn = (report?: FileReport): report is FileReport =>
  report !== undefined && report.status !== 'refused';
const hasRecord = ({ kind }: FileReport): boolean => ['swath', 'ancillary', 'elements'].includes(kind ?? '');

async function originalAt(path: string): Promise<Original | undefined> {
  const original = await getPreference<Original>(KEY_PREFIX + path);
  return original?.version === VERSION ? original : undefined;
}

/** Lets later steps read the file, if it is still the one that was taken in. */
async function holdIfUnchanged(file: File, path: string): Promise<boolean> {
  const original = await originalAt(path);
  if (original?.bytes !== file.size || original.modifiedMs !== file.lastModified) return false;
  const records = await Promise.all(original.members.map(({ id }) => findFile(id)));
  if (!records.every(isTakenIn)) return false;
  for (const { id, member } of original.members) heldFiles.set(id, { file, member });
  return true;
}

/** A reprocessed or completed file covers the old one's time. A name that is used anew each night does not. */
function replaces(report: FileReport, old: FileRecord): boolean {
  if (report.kind !== old.kind || report.sensor !== old.sensor) return false;
  if (!old.start || !old.end) return !report.start;
  const middleMs = (Date.parse(old.start) + Date.parse(old.end)) / 2;
  return Date.parse(report.start ?? '') <= middleMs && middleMs <= Date.parse(report.end ?? '');
}

async function removeReplaced(path: string, reports: FileReport[]): Promise<void> {
  const earlier = await Promise.all(((await originalAt(path))?.members ?? []).map(({ id }) => findFile(id)));
  const replaced = earlier
    .filter((old) => old !== undefined)
    .filter((old) => reports.every(({ id }) => id !== old.id) && reports.some((now) => replaces(now, old)));
  if (replaced.length > 0) await deleteFiles(replaced.map(({ id }) => id));
}

async function remember(file: File, path: string, report: FileReport): Promise<void> {
  const reports = report.members ?? [report];
  const members = reports.flatMap((one, member) =>
    isTakenIn(one) && hasRecord(one) ? { id: one.id, member } : [],
  );
  const isSettled = report.kind === 'workspace' ? isTakenIn(report) : members.length > 0;
  // A refusal is tried again, since an answer or a reader for it may have come.
  if (!isSettled || reports.some(({ question }) => question)) return;
  await removeReplaced(path, reports.filter(isTakenIn));
  const original: Original = { version: VERSION, bytes: file.size, modifiedMs: file.lastModified, members };
  await setPreference(KEY_PREFIX + path, original);
}

/**
 * As `addFiles`, for files whose paths are known. One whose size and time of change are as they were at that path is
 * not read, and has no report. With `knownOnly`, no file is read.
 */
export const linkFiles = defineCall({
  takes: [argument('files', v.array(v.instance(File, 'a File object'), 'an array of File objects'))],
  options: {
    paths: v.array(v.string('some text'), 'an array with the path of each file'),
    knownOnly: v.optional(FLAG, false),
  },
  async handle({ files, paths, knownOnly }, director: Director): Promise<(FileReport | undefined)[]> {
    if (paths.length !== files.length)
      throw new TiepointError('bad-option', 'Give one path for each file.', { option: 'paths' });
    const isHeld = await Promise.all(files.map((file, at) => holdIfUnchanged(file, paths[at])));
    const unread = knownOnly ? [] : [...files.keys()].filter((at) => !isHeld[at]);
    const reports = files.map((): FileReport | undefined => undefined);
    for (let from = 0; from < unread.length; from += FILES_PER_BATCH) {
      const batch = unread.slice(from, from + FILES_PER_BATCH);
      const added = await addFiles.run(
        director.part(from / unread.length, (from + batch.length) / unread.length),
        batch.map((at) => files[at]),
      );
      for (const [index, at] of batch.entries())
        await remember(files[at], paths[at], (reports[at] = added[index]));
    }
    return reports;
  },
});

/** The paths that `linkFiles` has taken in, here or in an imported workspace. */
export const linkedPaths = defineCall({
  async handle(): Promise<string[]> {
    const keys = await (await database()).getAllKeys('preferences', keysUnder(KEY_PREFIX));
    return keys.map((key) => key.slice(KEY_PREFIX.length));
  },
});
