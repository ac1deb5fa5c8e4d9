import { blobOf } from '../../formats/content';
import { unpack } from '../../formats/readers/unpack';
import { TiepointError } from '../../science/errors';
import { getPayload } from '../../store/budget';
import type { Payload } from '../../store/database';
import type { FileRecord } from '../../store/file-record';
import { heldFile, type HeldFile } from './held-files';

export function namesOf(records: Pick<FileRecord, 'name'>[]): string {
  return records.map(({ name }) => name).join(', ');
}

export function dropAgainMessage(records: FileRecord[]): string {
  const why = records.every(({ whyUnstored }) => whyUnstored === 'budget') ? ', being past its budget' : '';
  return `This step needs files that are not in the store${why}. Drop them again: ${namesOf(records)}.`;
}

export async function isAvailable(record: FileRecord): Promise<boolean> {
  if (record.parts) return (await Promise.all(record.parts.map(isAvailable))).every(Boolean);
  if (record.stored) return true;
  const held = await heldFile(record.id);
  return held !== undefined && !held.isSpare;
}

async function heldContent(held: HeldFile | undefined): Promise<Blob | undefined> {
  let member = 0;
  for await (const item of held ? unpack(held.file) : []) {
    if (member++ === held?.member && 'blob' in item) return blobOf(item.blob);
  }
  return undefined;
}

/** From the store, or else from the dropped file that the page still holds. */
export async function fileContent(record: FileRecord): Promise<Payload> {
  const payload = await getPayload(record.id);
  if (payload) return payload;
  const held = await heldFile(record.id);
  const blob = await heldContent(held?.isSpare ? undefined : held);
  if (blob) return { blob };
  throw new TiepointError('files-needed', dropAgainMessage([record]), { fileIds: [record.id] });
}

async function storedOriginal({ id }: FileRecord): Promise<Blob | undefined> {
  const payload = await getPayload(id);
  return payload?.layout ? payload.original : payload?.blob;
}

export async function canReadAgain(record: FileRecord): Promise<boolean> {
  return !record.madeHere && ((await storedOriginal(record)) ?? (await heldFile(record.id))) !== undefined;
}

/** The file as it was dropped, once unpacked. */
export async function originalContent(record: FileRecord): Promise<Blob> {
  if (record.madeHere)
    throw new TiepointError('unsuitable', `${record.name} was made here, so there is no file to read again.`);
  const blob = (await storedOriginal(record)) ?? (await heldContent(await heldFile(record.id)));
  if (blob) return blob;
  throw new TiepointError(
    'files-needed',
    `${record.name} is not kept as it was dropped. Drop it again, then change its reading.`,
    { fileIds: [record.id] },
  );
}
