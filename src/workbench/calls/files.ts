import type { ReadOptions } from '../../formats/readers/reader';
import { deleteFiles } from '../../store/budget';
import { database } from '../../store/database';
import type { FileReport } from '../../store/file-record';
import { reportOf, versionWarnings } from '../../store/file-reports';
import { getFile, listFiles } from '../../store/records';
import { listSensors, type LoadedSensor } from '../../store/sensor-list';
import type * as Tasks from '../../tasks/files';
import { track } from '../activity';
import { announce } from '../changes';
import { heldFiles } from '../held-files';
import { asIntake, intakeFinished, readFiles } from '../intake';
import { taskGroup, type CallOptions } from '../pool';

const tasks = taskGroup<typeof Tasks>('files');

function withVersions(reports: FileReport[], versions: Map<string, string>): FileReport[] {
  return reports.map((report) => ({
    ...report,
    warnings: report.warnings.concat(versions.get(report.id) ?? []),
  }));
}

function checkLabel(label: unknown): string {
  if (typeof label !== 'string' || !label.trim())
    throw new Error('Set the sensor label to some text, such as "TMI".');
  return label.trim();
}

function checkIds(ids: string[]): Promise<unknown> {
  if (!Array.isArray(ids)) throw new Error('Pass an array of ids, as files() lists them.');
  return Promise.all(ids.map(getFile));
}

/** One report per file, in order. Never rejects because of a file's content. */
export async function addFiles(given: File[], options?: ReadOptions & CallOptions): Promise<FileReport[]> {
  const list =
    typeof given === 'object' && given !== null && 'length' in given ? Array.from(given) : [undefined];
  if (!list.every((file) => file instanceof File)) throw new Error('Pass addFiles an array of File objects.');
  const { signal, onProgress, ...reading } = options ?? {};
  if (reading.sensor !== undefined) reading.sensor = checkLabel(reading.sensor);
  void navigator.storage?.persist?.().catch(() => false);
  return asIntake(
    track('Reading files', { signal, onProgress }, async (call) => {
      await database();
      const reports = await readFiles(list, reading, call);
      return withVersions(reports, versionWarnings(await listFiles()));
    }),
  );
}

/** Resolves when no file is being read. */
export function filesSettled(): Promise<void> {
  return intakeFinished();
}

export async function files(): Promise<FileReport[]> {
  const records = await listFiles();
  return withVersions(records.map(reportOf), versionWarnings(records));
}

/** In the ranking that gives the default reference. */
export async function sensors(): Promise<LoadedSensor[]> {
  return listSensors(await listFiles());
}

/** Reads the whole file and returns its report with every statistic filled in. */
export async function inspect(fileId: string, options?: CallOptions): Promise<FileReport> {
  const before = await getFile(fileId);
  await track(`Reading ${before.name}`, options, (call) => tasks.inspect(fileId, call));
  const after = await getFile(fileId);
  if (after.status !== before.status) announce('files');
  return withVersions([reportOf(after)], versionWarnings(await listFiles()))[0];
}

/** Reads a file again with the answer to its question. A mapping also serves the waiting files of the same layout. */
export async function answerQuestion(fileId: string, options: ReadOptions): Promise<FileReport> {
  const layout = (await getFile(fileId)).question?.remember;
  const answering = track('Reading files', undefined, async (call) => {
    const report = await tasks.answer({ id: fileId, options }, call);
    const waiting = layout && report.status === 'ok' ? await listFiles() : [];
    const alike = waiting.filter(({ question }) => question?.remember === layout);
    await Promise.allSettled(alike.map(({ id }) => tasks.answer({ id, options }, call)));
    return report;
  });
  return asIntake(answering).finally(() => announce('files'));
}

/** Files with the same label are calibrated together. */
export async function relabelFiles(fileIds: string[], label: string): Promise<void> {
  await checkIds(fileIds);
  await tasks.relabel({ ids: fileIds, label: checkLabel(label) });
  announce('files');
}

/** Removes files with their pairs. Runs stay. */
export async function removeFiles(fileIds: string[]): Promise<void> {
  await checkIds(fileIds);
  await deleteFiles(fileIds);
  for (const id of fileIds) heldFiles.delete(id);
  announce('files');
}
