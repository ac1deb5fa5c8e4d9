import {
  deleteDB,
  openDB,
  type DBSchema,
  type IDBPDatabase,
  type IDBPTransaction,
  type StoreNames,
} from 'idb';
import type { ErrorResponse, Run } from '../science/calibration/run';
import { TiepointError } from '../science/errors';
import type { ResolvedModel } from '../science/physics/model';
import type { Tuning } from '../science/physics/tuning/tuning';
import type { DecodedLayout } from './decoded-swath';
import type { FileRecord } from './file-record';

/** A file's pixels: the original, or with a `layout` its decoded scans as Arrow. */
export interface Payload {
  blob: Blob;
  layout?: DecodedLayout;
  /** The table that the scans were decoded from, where it is kept to be read another way. */
  original?: Blob;
}

/** The pair chunks of one reference granule, and those of earlier granules that share scans with it. */
export interface Granule {
  keys: string[];
  earlierKeys: string[];
}

export interface RunRecord {
  run: Run;
  /** The model as it was used, so that the run outlives its tuning. */
  model: ResolvedModel;
  /** The pair chunks behind each leg. */
  granules: Granule[][];
  /** For a run with no transfer standard. Version 0.1.0 kept none. */
  response?: ErrorResponse;
  /** When it was last asked for. */
  usedMs: number;
}

/** An Arrow IPC file. Small ones are kept as bytes, which read faster. */
export type StoredTable = Blob | Uint8Array;

export interface Schema extends DBSchema {
  files: { key: string; value: FileRecord };
  payloads: { key: string; value: Payload };
  tables: { key: string; value: StoredTable };
  runs: { key: string; value: RunRecord };
  tunings: { key: string; value: Tuning };
  preferences: { key: string; value: unknown };
}

export type Database = IDBPDatabase<Schema>;
export type WriteTransaction = IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>;

const STORES: StoreNames<Schema>[] = ['files', 'payloads', 'tables', 'runs', 'tunings', 'preferences'];

/** Entry n takes a store from format version n to n + 1. Add entries; never change one. */
const MIGRATIONS: ((database: Database) => void)[] = [
  (database): void => {
    for (const name of ['files', 'payloads', 'tables', 'runs', 'tunings', 'preferences'] as const) {
      database.createObjectStore(name);
    }
  },
];

export const FORMAT_VERSION = MIGRATIONS.length;
export const DEFAULT_WORKSPACE = 'default';
const NAME_PREFIX = 'tiepoint:';

const UPGRADED_MESSAGE =
  'A newer version of Tiepoint has upgraded this workspace. Close this tab and open the page again.';
const NO_STORAGE_MESSAGE =
  'This browser does not let the page use IndexedDB, where the workspace is kept. Allow site data for this address in the privacy settings, or leave private browsing, then reload.';
const NO_BLOBS_MESSAGE =
  "This browser window cannot store files (Blobs), as is usual in Safari's private windows. Open Tiepoint in an ordinary window, and drop the files there.";
const QUOTA_MESSAGE =
  "The browser's storage is full. Nothing stored was damaged. Use Free space in the Workspace view, or remove files or runs, then try again.";

let workspace = DEFAULT_WORKSPACE;
let connection: Promise<Database> | undefined;

export function selectWorkspace(name: string): void {
  workspace = name;
  connection = undefined;
}

export function selectedWorkspace(): string {
  return workspace;
}

async function connect(): Promise<Database> {
  try {
    const opened: Database = await openDB<Schema>(NAME_PREFIX + workspace, FORMAT_VERSION, {
      upgrade: (old, version) => MIGRATIONS.slice(version).forEach((migrate) => migrate(old)),
      // Another tab is upgrading or deleting this store: step aside, and look again at the next call.
      blocking: () => {
        opened.close();
        connection = undefined;
      },
      terminated: () => (connection = undefined),
    });
    return opened;
  } catch (cause) {
    connection = undefined;
    if ((cause as Error).name === 'VersionError') throw new TiepointError('newer-version', UPGRADED_MESSAGE);
    throw new TiepointError('no-storage', NO_STORAGE_MESSAGE, {}, { cause });
  }
}

export function database(): Promise<Database> {
  return (connection ??= Promise.resolve().then(connect));
}

/** Stores all that `work` writes, or none of it. `work` may await only the transaction's own requests. */
export async function write<T>(work: (transaction: WriteTransaction) => Promise<T>): Promise<T> {
  const transaction = (await database()).transaction(STORES, 'readwrite');
  const attempt = async (): Promise<T> => {
    try {
      return await work(transaction);
    } catch (error) {
      if (!transaction.error) transaction.abort();
      throw error;
    }
  };
  const [result, done] = await Promise.allSettled([attempt(), transaction.done]);
  if (result.status === 'rejected') throw await explainWriteError(transaction.error ?? result.reason);
  if (done.status === 'rejected') throw await explainWriteError(done.reason);
  return result.value;
}

async function canStore(value: unknown): Promise<boolean> {
  try {
    const { store, done } = (await database()).transaction('preferences', 'readwrite');
    void done.catch(() => undefined);
    await store.put(value, 'trial');
    await Promise.all([store.delete('trial'), done]);
    return true;
  } catch {
    return false;
  }
}

/** Browsers word a refused Blob in their own ways, so a trial tells whether that is the cause. */
async function explainWriteError(error: unknown): Promise<Error> {
  const explained = explainStoreError(error);
  if (explained instanceof TiepointError || (await canStore(new Blob(['1']))) || !(await canStore(1)))
    return explained;
  return new TiepointError('no-storage', NO_BLOBS_MESSAGE, {}, { cause: error });
}

export function explainStoreError(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(String(error));
  return error.name === 'QuotaExceededError'
    ? new TiepointError('storage-full', QUOTA_MESSAGE, {}, { cause: error })
    : error;
}

/** Every key that starts with `prefix`. */
export function keysUnder(prefix: string): IDBKeyRange {
  return IDBKeyRange.bound(prefix, `${prefix}\uffff`);
}

export async function listWorkspaces(): Promise<string[]> {
  await database();
  const names = (await indexedDB.databases()).map(({ name }) => name ?? '');
  return names
    .filter((name) => name.startsWith(NAME_PREFIX))
    .map((name) => name.slice(NAME_PREFIX.length))
    .sort();
}

export function deleteWorkspace(name: string): Promise<void> {
  return deleteDB(NAME_PREFIX + name);
}
