import type { ReadOptions } from '../../formats/read-options';
import { unpack } from '../../formats/readers/unpack';
import type { FileReport } from '../../store/file-record';
import { ID_LENGTH, keyOf, sha256OfBlob } from '../../store/hash';
import { addContent, save } from './ingest';
import { addOwnJson } from './own-json';
import { blankRecord, refusal } from './read-content';
import { importWorkspace, isWorkspaceZip } from './workspace-import';

/** A fault in the packing leaves no content to hash. */
async function refusePacked(file: File, name: string, error: unknown): Promise<FileReport> {
  const base = await blankRecord(name, file.size, await keyOf([file.name, file.size, name]), {});
  return save({ record: refusal(base, error) });
}

async function addMembers(file: File, options: ReadOptions): Promise<FileReport[]> {
  const members: FileReport[] = [];
  const items = unpack(file)[Symbol.asyncIterator]();
  for (;;) {
    let next;
    try {
      next = await items.next();
    } catch (error) {
      return [...members, await refusePacked(file, file.name, error)];
    }
    if (next.done) return members;
    const item = next.value;
    members.push(
      'error' in item
        ? await refusePacked(file, item.name, item.error)
        : ((await addOwnJson(item.name, item.blob)) ?? (await addContent(item.name, item.blob, options))),
    );
  }
}

async function archiveReport(file: File, members: FileReport[]): Promise<FileReport> {
  const statuses = ['ok', 'duplicate', 'empty'] as const;
  const status = statuses.find((wanted) => members.some((member) => member.status === wanted)) ?? 'refused';
  const faults = members
    .filter((member) => member.status !== 'ok')
    .map(({ name, message }) => `${name}: ${message}`);
  const sensors = [...new Set(members.flatMap(({ sensor }) => sensor ?? []))];
  return {
    id: (await sha256OfBlob(file)).slice(0, ID_LENGTH),
    name: file.name,
    bytes: file.size,
    kind: 'archive',
    status,
    message: status === 'ok' ? undefined : (faults[0] ?? 'The archive holds no files. Download it again.'),
    warnings: status === 'ok' ? faults : faults.slice(1),
    sensor: sensors.length === 1 ? sensors[0] : undefined,
    members,
  };
}

/** Takes whatever was dropped. An archive of several files gives one report, with theirs as its members. */
export async function addFile({ file, options }: { file: File; options: ReadOptions }): Promise<FileReport> {
  if (await isWorkspaceZip(file)) return importWorkspace(file);
  const members = await addMembers(file, options);
  return members.length === 1 ? { ...members[0], name: file.name } : archiveReport(file, members);
}
