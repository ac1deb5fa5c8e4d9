import type { Run, SourceFile } from '../science/calibration/run';
import { TiepointError } from '../science/errors';
import type { Tuning } from '../science/physics/tuning/tuning';
import { database, keysUnder, write, type RunRecord } from './database';
import type { FileRecord } from './file-record';
import { runTableKey, warmPointsKey } from './keys';
import { ALGORITHM } from './versions.generated';

/** A month's records, read at once, would hold up the page. */
const RECORDS_PER_READ = 50;

/** By time, then by id: never by the order of loading. */
export async function listFiles(): Promise<FileRecord[]> {
  const { store } = (await database()).transaction('files');
  const records: FileRecord[] = [];
  let page: FileRecord[];
  do {
    const last = records.at(-1);
    page = await store.getAll(last && IDBKeyRange.lowerBound(last.id, true), RECORDS_PER_READ);
    records.push(...page);
  } while (page.length === RECORDS_PER_READ);
  // They come in order of id, which the sort keeps among equals.
  return records.sort(({ start: a = '~' }, { start: b = '~' }) => (a < b ? -1 : a > b ? 1 : 0));
}

export async function findFile(id: string): Promise<FileRecord | undefined> {
  return typeof id === 'string' ? (await database()).get('files', id) : undefined;
}

export async function getFile(id: string): Promise<FileRecord> {
  const record = await findFile(id);
  if (!record)
    throw new TiepointError('not-found', `No file has the id "${id}". Take an id from files().`, {
      plain: 'This file has been removed.',
    });
  return record;
}

/** Changes the records that still exist. */
export function updateFiles(ids: string[], change: (record: FileRecord) => FileRecord): Promise<void> {
  return write(async (transaction) => {
    const files = transaction.objectStore('files');
    for (const id of ids) {
      const record = await files.get(id);
      if (record) await files.put(change(record), id);
    }
  });
}

function marked(run: Run): Run {
  return run.algorithm === ALGORITHM ? run : { ...run, earlierVersion: true };
}

export async function getRunRecord(id: string): Promise<RunRecord> {
  const record = typeof id === 'string' ? await (await database()).get('runs', id) : undefined;
  if (!record)
    throw new TiepointError(
      'not-found',
      `No run has the id "${id}". Take an id from calibrate() or runs().`,
      { plain: 'This run has been deleted. Press Calibrate to make it again.' },
    );
  return { ...record, run: marked(record.run) };
}

/** Moves a stored run to the top of the list. It holds for the files now loaded. Undefined if there is none. */
export function reuseRun(id: string, madeFrom: SourceFile[]): Promise<Run | undefined> {
  return write(async (transaction) => {
    const record = await transaction.objectStore('runs').get(id);
    if (!record) return undefined;
    const run = { ...record.run, madeFrom };
    await transaction.objectStore('runs').put({ ...record, run, usedMs: Date.now() }, id);
    return run;
  });
}

/** The most recently used first. They are read one by one, since each lists all its files. */
export async function listRuns(): Promise<Run[]> {
  const { store } = (await database()).transaction('runs');
  const records: RunRecord[] = [];
  for (const id of await store.getAllKeys()) records.push((await store.get(id)) as RunRecord);
  return records.sort((a, b) => b.usedMs - a.usedMs).map(({ run }) => marked(run));
}

export async function runIds(): Promise<Set<string>> {
  return new Set(await (await database()).getAllKeys('runs'));
}

export function deleteRun(id: string): Promise<void> {
  return write(async (transaction) => {
    await transaction.objectStore('runs').delete(id);
    await transaction.objectStore('preferences').delete(warmPointsKey(id));
    await transaction.objectStore('tables').delete(keysUnder(runTableKey(id)));
  });
}

export async function getTuning(id: string): Promise<Tuning | undefined> {
  return (await database()).get('tunings', id);
}

export async function listTunings(): Promise<Tuning[]> {
  return (await database()).getAll('tunings');
}

export async function putTuning(tuning: Tuning): Promise<void> {
  await write((transaction) => transaction.objectStore('tunings').put(tuning, tuning.id));
}

export function deleteTuning(id: string): Promise<void> {
  return write((transaction) => transaction.objectStore('tunings').delete(id));
}

export async function getPreference<T>(key: string): Promise<T | undefined> {
  return (await database()).get('preferences', key) as Promise<T | undefined>;
}

/** The preferences whose keys start with `prefix`, each with the rest of its key. */
export async function preferencesUnder<T>(prefix: string): Promise<[string, T][]> {
  const { store } = (await database()).transaction('preferences');
  const [keys, values] = await Promise.all([
    store.getAllKeys(keysUnder(prefix)),
    store.getAll(keysUnder(prefix)),
  ]);
  return keys.map((key, at) => [key.slice(prefix.length), values[at] as T]);
}

export async function setPreference(key: string, value: unknown): Promise<void> {
  await write((transaction) => transaction.objectStore('preferences').put(value, key));
}
