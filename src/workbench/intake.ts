import type { ReadOptions } from '../formats/readers/reader';
import type { FileReport } from '../store/file-record';
import { updateFiles } from '../store/records';
import type * as Tasks from '../tasks/files';
import { allWithProgress } from './activity';
import { announce } from './changes';
import { heldFiles } from './held-files';
import { taskGroup, type CallOptions } from './pool';

const tasks = taskGroup<typeof Tasks>('files');

/** Each announcement has the page read every record again, so they thin out as a drop grows. */
const announceEveryMs = (added: number): number => Math.max(1000, 20 * added);

async function addOne(file: File, options: ReadOptions, call: CallOptions): Promise<FileReport> {
  try {
    const report = await tasks.add({ file, options }, call);
    (report.members ?? [report]).forEach(({ id, stored, status, question }, member) => {
      if (stored === false && (status === 'ok' || status === 'duplicate' || question))
        heldFiles.set(id, { file, member });
    });
    return report;
  } catch (error) {
    if (call.signal?.aborted) throw error;
    // A full store or a failed worker costs this file only.
    return {
      id: '',
      name: file.name,
      bytes: file.size,
      status: 'refused',
      message: (error as Error).message,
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

export async function readFiles(
  files: File[],
  options: ReadOptions,
  call: CallOptions,
): Promise<FileReport[]> {
  let [announcedMs, added] = [performance.now(), 0];
  try {
    const reports = await allWithProgress(files, call, async (file, ofFile) => {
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
    return reports;
  } finally {
    announce('files');
  }
}

const underWay = new Set<Promise<unknown>>();

/** Makes `intakeFinished` wait for `work`. */
export function asIntake<T>(work: Promise<T>): Promise<T> {
  const watched = work.finally(() => underWay.delete(watched));
  underWay.add(watched);
  return watched;
}

export async function intakeFinished(): Promise<void> {
  while (underWay.size > 0) await Promise.allSettled(underWay);
}
