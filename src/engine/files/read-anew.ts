import { inMemoryIfSmall, type Content } from '../../formats/content';
import type { ReadOptions } from '../../formats/read-options';
import { replaceFile } from '../../store/budget';
import type { FileRecord, FileReport } from '../../store/file-record';
import { reportOf } from '../../store/file-reports';
import { getFile, updateFiles } from '../../store/records';
import { originalContent } from './file-content';
import { withLabel } from './labels';
import { readContent, type Prepared } from './read-content';
import { isSameAnswer, layoutOf, patched } from './reading-options';
import { readWithSaved, remember } from './saved-answers';

/** A label alone is no new reading: the same file under two labels would count twice. */
export function changesReading({ options, kind }: FileRecord, change: ReadOptions): boolean {
  const isForIt = (key: string): boolean =>
    kind === 'swath' ? key !== 'sensor' : kind === 'ancillary' && /Unit$|^swath$/.test(key);
  return Object.entries(change).some(
    ([key, value]) => isForIt(key) && !isSameAnswer(value, options[key as keyof ReadOptions]),
  );
}

/** A file keeps the label that the user gave it, and is still found by those that it had. */
function keepingIdentity(before: FileRecord, after: FileRecord, change: ReadOptions): FileRecord {
  const was = before.swath?.sensor;
  if (!was || !after.swath) return after;
  const { label: read } = after.swath.sensor;
  const label = was.id !== undefined && change.sensor === undefined ? was.label : read;
  const swath = { ...after.swath, sensor: { ...after.swath.sensor, label: was.label, id: was.id } };
  return withLabel({ ...after, swath, sensor: was.label, formerLabels: before.formerLabels }, label);
}

/** A slip leaves the file as it was: read as before, or with its question open. */
async function afterSlip(before: FileRecord, { record }: Prepared): Promise<FileReport> {
  if (before.status === 'ok') return reportOf(record);
  const failed = { ...before, message: record.message, question: record.question ?? before.question };
  await updateFiles([before.id], (now) =>
    now.status === 'ok' ? now : { ...now, message: failed.message, question: failed.question },
  );
  return reportOf(failed);
}

interface How {
  /** The file's content, if it is at hand. */
  blob?: Content;
  /** False for a change that is not meant for the rest of the series. */
  isRemembered?: boolean;
}

/** Reads a file that is already listed with some of its options changed. Its pairs go, and its runs stay. */
export async function readAnew(
  before: FileRecord,
  change: ReadOptions,
  { blob, isRemembered = true }: How = {},
): Promise<FileReport> {
  const content = blob ?? (await inMemoryIfSmall(await originalContent(before)));
  const input = { name: before.name, blob: content, sha256: before.sha256 };
  const wasRead = before.status === 'ok';
  const prepared = await (wasRead ? readContent : readWithSaved)(input, patched(before.options, change));
  const { status, question } = prepared.record;
  const isNextQuestion = !wasRead && question && !(question.option in change);
  if (status !== 'ok' && !isNextQuestion) return afterSlip(before, prepared);
  const record = { mappingId: before.mappingId, ...keepingIdentity(before, prepared.record, change) };
  // Only a question tells the layout of an ancillary table.
  if (record.kind === 'ancillary' && layoutOf(before))
    record.howRead = { layout: layoutOf(before) as string, channels: [] };
  if (isRemembered) await remember(record, change);
  return reportOf(await replaceFile(record, prepared.payload, prepared.track));
}

export interface Rereading {
  id: string;
  change: ReadOptions;
  isRemembered: boolean;
}

export async function readAgain({ id, change, isRemembered }: Rereading): Promise<FileReport> {
  return readAnew(await getFile(id), change, { isRemembered });
}
