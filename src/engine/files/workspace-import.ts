import { blobOf } from '../../formats/content';
import { unpack } from '../../formats/readers/unpack';
import { hasCode } from '../../science/errors';
import { budgetBytes, dropPayload, putFile } from '../../store/budget';
import { write, type Payload, type StoredTable } from '../../store/database';
import type { FileReport } from '../../store/file-record';
import { ID_LENGTH, sha256OfBlob } from '../../store/hash';
import { MANIFEST_NAME, parseManifest, type Entry, type Manifest } from '../../store/workspace-manifest';
import { NO_PAIRS } from '../runs/pair-plan';

interface Contents {
  manifest: Manifest;
  tables: Map<string, StoredTable>;
  payloads: Map<string, Payload>;
}

/** The manifest is the first member; a zip that was packed again names it in the directory at its end. */
export async function isWorkspaceZip(file: File): Promise<boolean> {
  const head = await file.slice(0, 200).text();
  return (
    head.startsWith('PK') &&
    (head.includes(MANIFEST_NAME) || (await file.slice(-1e6).text()).includes(MANIFEST_NAME))
  );
}

async function readChecked(file: File): Promise<Contents> {
  const members = new Map<string, Blob>();
  for await (const item of unpack(file)) {
    if ('error' in item) throw new Error('the zip is cut short or altered');
    members.set(item.name.split('/').at(-1) ?? '', blobOf(item.blob));
  }
  const manifest = parseManifest((await members.get(MANIFEST_NAME)?.text()) ?? 'null');
  const checked = async ({ name, sha256 }: Entry): Promise<Blob> => {
    const blob = members.get(name);
    if (!blob || (await sha256OfBlob(blob)) !== sha256) throw new Error(`${name} is missing or altered`);
    return blob;
  };
  const contents: Contents = { manifest, tables: new Map(), payloads: new Map() };
  for (const { key, entry } of manifest.tables)
    contents.tables.set(key, entry ? await checked(entry) : NO_PAIRS);
  for (const { id, entry, layout, original } of manifest.payloads)
    contents.payloads.set(id, {
      blob: await checked(entry),
      layout,
      original: original && (await checked(original)),
    });
  return contents;
}

/** Adds what the store lacks, all in one transaction, and counts it. What is already here stays as it is. */
async function merge({ manifest, tables, payloads }: Contents): Promise<number> {
  const budget = await budgetBytes();
  return write(async (transaction) => {
    let added = 0;
    const addIfNew = async (
      name: 'tables' | 'runs' | 'tunings' | 'preferences',
      key: string,
      value: unknown,
    ): Promise<void> => {
      const store = transaction.objectStore(name);
      if ((await store.getKey(key)) !== undefined) return;
      await store.put(value as never, key);
      added++;
    };
    for (const record of manifest.files) {
      const known = await transaction.objectStore('files').get(record.id);
      const payload = payloads.get(record.id);
      if (known?.status === 'ok') {
        if (known.stored === false && known.dataKey === record.dataKey)
          await putFile(transaction, known, payload, budget);
      } else if (!known || record.status === 'ok') {
        if (known) await dropPayload(transaction, known);
        const bare = record.stored
          ? { ...record, stored: false, storedBytes: 0, whyUnstored: 'export' as const }
          : record;
        await putFile(transaction, bare, payload, budget);
        added++;
      }
    }
    for (const [key, table] of tables) await addIfNew('tables', key, table);
    for (const record of manifest.runs) await addIfNew('runs', record.run.id, record);
    for (const tuning of manifest.tunings) await addIfNew('tunings', tuning.id, tuning);
    for (const { key, value } of manifest.preferences) await addIfNew('preferences', key, value);
    return added;
  });
}

/** Checks the whole zip before anything is written. */
export async function importWorkspace(file: File): Promise<FileReport> {
  const id = (await sha256OfBlob(file)).slice(0, ID_LENGTH);
  const report: FileReport = {
    id,
    name: file.name,
    bytes: file.size,
    kind: 'workspace',
    format: 'Tiepoint workspace',
    status: 'ok',
    warnings: [],
  };
  let contents: Contents;
  try {
    contents = await readChecked(file);
  } catch (error) {
    const { message } = error as Error;
    const damaged = `This workspace is damaged (${message}). Nothing was changed. Copy or export it again.`;
    return { ...report, status: 'refused', message: hasCode(error, 'newer-version') ? message : damaged };
  }
  if ((await merge(contents)) > 0) return { ...report, warnings: contents.manifest.warnings ?? [] };
  return { ...report, status: 'duplicate', message: 'Everything in this workspace is already here.' };
}
