import { zipped } from '../../formats/writers/zip';
import { TiepointError } from '../../science/errors';
import { BUDGET_KEY, USED_KEY } from '../../store/budget';
import { database, keysUnder, type Payload } from '../../store/database';
import { sha256OfBlob } from '../../store/hash';
import { toJson } from '../../store/json';
import { TablePrefix } from '../../store/keys';
import { ancillaryFiles } from '../../store/sensor-list';
import {
  MANIFEST_NAME,
  WORKSPACE_FORMAT,
  WORKSPACE_VERSION,
  type Entry,
  type Manifest,
} from '../../store/workspace-manifest';
import type { Context } from '../call';
import { fileContent, isAvailable, namesOf } from '../files/file-content';
import { edgeFiles } from './edge-files';

/** Within what the zip format holds without its 64-bit extension. */
const MAX_BYTES = 4e9;
const MAX_ENTRIES = 65_000;
const WITH_PIXELS_BELOW_BYTES = 1.5e9;

interface Snapshot extends Pick<Manifest, 'files' | 'runs' | 'tunings' | 'preferences'> {
  tables: { key: string; blob: Blob }[];
  payloads: (Payload & { id: string })[];
}

/** Read in one transaction, so that it is whole even while another tab writes. Caches stay behind. */
async function takeSnapshot(): Promise<Snapshot> {
  const transaction = (await database()).transaction([
    'files',
    'runs',
    'tunings',
    'preferences',
    'tables',
    'payloads',
  ]);
  const entries = async <Value>(
    store: 'preferences' | 'tables' | 'payloads',
    range?: IDBKeyRange,
  ): Promise<[string, Value][]> => {
    const values = await transaction.objectStore(store).getAll(range);
    return (await transaction.objectStore(store).getAllKeys(range)).map((key, index) => [
      key,
      values[index] as Value,
    ]);
  };
  const tables: Snapshot['tables'] = [];
  for (const prefix of [TablePrefix.track, TablePrefix.pairs, TablePrefix.run]) {
    for (const [key, table] of await entries<BlobPart>('tables', keysUnder(prefix)))
      tables.push({ key, blob: new Blob([table]) });
  }
  return {
    tables,
    files: await transaction.objectStore('files').getAll(),
    runs: await transaction.objectStore('runs').getAll(),
    tunings: await transaction.objectStore('tunings').getAll(),
    preferences: (await entries('preferences'))
      .filter(([key]) => key !== BUDGET_KEY && key !== USED_KEY)
      .map(([key, value]) => ({ key, value })),
    payloads: (await entries<Payload>('payloads')).map(([id, payload]) => ({ id, ...payload })),
  };
}

const totalBytes = (items: Payload[]): number =>
  items.reduce((sum, { blob, original }) => sum + blob.size + (original?.size ?? 0), 0);

/** Says what the zip lacks, unless the user chose to leave it out. */
function lackWarnings(files: Snapshot['files'], payloads: Snapshot['payloads'], pixels?: boolean): string[] {
  const packed = new Set(payloads.map(({ id }) => id));
  const lacking = files.filter(
    ({ id, status, kind }) =>
      status === 'ok' && !packed.has(id) && (kind === 'ancillary' || (kind === 'swath' && pixels !== false)),
  );
  if (lacking.length === 0) return [];
  const why = lacking.some(({ stored }) => stored)
    ? 'as the workspace is large'
    : 'which are not in the store';
  return [
    `The export lacks the pixels of ${lacking.length} file${lacking.length > 1 ? 's' : ''}, ${why}: ${namesOf(lacking)}. Their match-ups are in it. Pass the files on beside it.`,
  ];
}

/** Without `pixels`, the swaths that can be dropped again stay behind. By default they do so only when large. */
function storedPayloads({ files, tables, payloads }: Snapshot, pixels?: boolean): Snapshot['payloads'] {
  const withPixels = pixels ?? totalBytes([...tables, ...payloads]) < WITH_PIXELS_BELOW_BYTES;
  const droppable = new Set(
    files.filter(({ kind, madeHere }) => kind === 'swath' && !madeHere).map(({ id }) => id),
  );
  return payloads.filter(({ id }) => withPixels || !droppable.has(id));
}

/** What joining this workspace to another must read, from the store or from disk, for as long as there is room. */
async function edgePayloads(snapshot: Snapshot): Promise<Snapshot['payloads']> {
  const { files, runs, tables } = snapshot;
  const payloads = storedPayloads(snapshot, false);
  const included = new Set(payloads.map(({ id }) => id));
  let room = WITH_PIXELS_BELOW_BYTES - totalBytes([...tables, ...payloads]);
  for (const record of [
    ...edgeFiles(
      files,
      runs.map(({ run }) => run),
    ),
    ...ancillaryFiles(files),
  ]) {
    if (included.has(record.id) || record.bytes > room || !(await isAvailable(record))) continue;
    payloads.push({ id: record.id, ...(await fileContent(record)) });
    room -= record.bytes;
  }
  return payloads;
}

export async function workspaceZip(
  { pixels }: { pixels?: boolean | 'edges' },
  { progress }: Context,
): Promise<{ zip: Blob; warnings: string[] }> {
  const snapshot = await takeSnapshot();
  const { tables, ...records } = snapshot;
  const payloads = pixels === 'edges' ? await edgePayloads(snapshot) : storedPayloads(snapshot, pixels);
  if (totalBytes([...tables, ...payloads]) > MAX_BYTES || tables.length + 2 * payloads.length > MAX_ENTRIES) {
    throw new TiepointError(
      'too-large',
      'The workspace is too large for one zip (4 GB). Export it without pixels, or remove files or runs first.',
    );
  }
  const contents = new Map<string, Blob>();
  const entry = async (name: string, blob: Blob): Promise<Entry> => {
    contents.set(name, blob);
    return { name, sha256: await sha256OfBlob(blob) };
  };
  const warnings = pixels === 'edges' ? [] : lackWarnings(records.files, payloads, pixels);
  const manifest: Manifest = {
    format: WORKSPACE_FORMAT,
    version: WORKSPACE_VERSION,
    warnings,
    ...records,
    tables: [],
    payloads: [],
  };
  for (const [index, { key, blob }] of tables.entries()) {
    manifest.tables.push({
      key,
      entry: blob.size > 0 ? await entry(`${key.split('/')[0]}-${index}.arrow`, blob) : undefined,
    });
  }
  for (const { id, blob, layout, original } of payloads)
    manifest.payloads.push({
      id,
      layout,
      entry: await entry(`file-${id}.bin`, blob),
      original: original && (await entry(`table-${id}.bin`, original)),
    });
  return {
    zip: await zipped(new Map([[MANIFEST_NAME, new Blob([toJson(manifest)])], ...contents]), progress),
    warnings,
  };
}
