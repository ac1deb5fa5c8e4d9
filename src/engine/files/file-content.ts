import { blobOf } from '../../formats/content';
import { unpack } from '../../formats/readers/unpack';
import { TiepointError } from '../../science/errors';
import { getPayload } from '../../store/budget';
import type { Payload } from '../../store/database';
import type { FileRecord } from '../../store/file-record';
import { heldFile } from './held-files';

export function namesOf(records: FileRecord[]): string {
  return records.map(({ name }) => name).join(', ');
}

export function dropAgainMessage(records: FileRecord[]): string {
  return `This step needs files that are not in the store, being past its budget. Drop them again: ${namesOf(records)}.`;
}

export async function isAvailable(record: FileRecord): Promise<boolean> {
  return record.stored === true || (await heldFile(record.id)) !== undefined;
}

/** From the store, or else from the dropped file that the page still holds. */
export async function fileContent(record: FileRecord): Promise<Payload> {
  const payload = await getPayload(record.id);
  if (payload) return payload;
  const held = await heldFile(record.id);
  let member = 0;
  for await (const item of held ? unpack(held.file) : []) {
    if (member++ === held?.member && 'blob' in item) return { blob: blobOf(item.blob) };
  }
  throw new TiepointError('files-needed', dropAgainMessage([record]));
}
