import { TiepointError } from '../science/errors';
import type { Tuning } from '../science/physics/tuning/tuning';
import type { RunRecord } from './database';
import type { DecodedLayout } from './decoded-swath';
import type { FileRecord } from './file-record';
import { fromJson } from './json';

export const MANIFEST_NAME = 'tiepoint-workspace.json';
export const WORKSPACE_FORMAT = 'tiepoint-workspace';
export const WORKSPACE_VERSION = 1;

/** A file in the zip. */
export interface Entry {
  name: string;
  sha256: string;
}

export interface Manifest {
  format: typeof WORKSPACE_FORMAT;
  version: number;
  /** What it lacks of what was asked for. */
  warnings?: string[];
  files: FileRecord[];
  runs: RunRecord[];
  tunings: Tuning[];
  preferences: { key: string; value: unknown }[];
  /** A table with no entry is empty. */
  tables: { key: string; entry?: Entry }[];
  payloads: { id: string; entry: Entry; layout?: DecodedLayout; original?: Entry }[];
}

const KEY_OF_ITEM: Record<string, (item: never) => unknown> = {
  files: (file: FileRecord) => Array.isArray(file.warnings) && file.id,
  runs: ({ run }: RunRecord) => Array.isArray(run?.channels) && run.id,
  tunings: (tuning: Tuning) => tuning.id,
  preferences: ({ key }: { key: string }) => key,
  tables: ({ key }: { key: string }) => key,
  payloads: ({ id }: { id: string }) => id,
};

export function parseManifest(text: string): Manifest {
  const manifest = fromJson<Manifest>(text);
  if (manifest?.format !== WORKSPACE_FORMAT || !(manifest.version >= 1))
    throw new Error('its manifest names no format version');
  if (manifest.version > WORKSPACE_VERSION) {
    throw new TiepointError(
      'newer-version',
      `This workspace has format version ${manifest.version}, and this Tiepoint reads up to version ${WORKSPACE_VERSION}. Nothing was changed. Open it in a newer Tiepoint.`,
    );
  }
  for (const [list, keyOf] of Object.entries(KEY_OF_ITEM)) {
    const items = manifest[list as keyof Manifest];
    if (!Array.isArray(items) || !items.every((item) => item && typeof keyOf(item as never) === 'string')) {
      throw new Error(`its manifest has a faulty list of ${list}`);
    }
  }
  return manifest;
}
