import type { HowRead } from '../formats/how-read';
import type { Mapping, ReadOptions } from '../formats/read-options';
import { write } from './database';
import { keyOf } from './hash';
import { preferencesUnder } from './records';

export const MAPPING_FORMAT = 'tiepoint-mapping';
export const MAPPING_VERSION = 1;

/** The answers that were given for a series of files. Plain JSON, and exported as it is. */
export interface SavedMapping extends Pick<HowRead, 'layout' | 'sources' | 'stated'> {
  format: typeof MAPPING_FORMAT;
  version: typeof MAPPING_VERSION;
  /** A hash of the layout and the series. */
  id: string;
  /** The files' name, less dates and numbers. Without it, every file of the layout is of the series. */
  series?: string;
  /** The file that it was given for. */
  example?: string;
  options: ReadOptions;
  savedMs: number;
}

const PREFIX = `mappings/${MAPPING_VERSION}/`;
/** Version 0.1.0 kept the columns alone, under their layout. */
const OLD_PREFIX = 'mapping:';

export const mappingId = (layout: string, series?: string): Promise<string> => keyOf([layout, series]);

async function fromOldEntry([layout, mapping]: [string, Mapping]): Promise<SavedMapping> {
  const names: unknown[] = JSON.parse(layout);
  const sources = (Array.isArray(names[0]) ? names[0] : names) as string[];
  const id = await mappingId(layout);
  return {
    format: MAPPING_FORMAT,
    version: MAPPING_VERSION,
    id,
    layout,
    sources,
    options: { mapping },
    savedMs: 0,
  };
}

/** The newest first. */
export async function listMappings(): Promise<SavedMapping[]> {
  const current = (await preferencesUnder<SavedMapping>(PREFIX)).map(([, saved]) => saved);
  const old = await Promise.all((await preferencesUnder<Mapping>(OLD_PREFIX)).map(fromOldEntry));
  return [...current, ...old.filter(({ id }) => !current.some((saved) => saved.id === id))].sort(
    (a, b) => b.savedMs - a.savedMs,
  );
}

export async function putMapping(
  draft: Omit<SavedMapping, 'format' | 'version' | 'id' | 'savedMs'>,
): Promise<SavedMapping> {
  const id = await mappingId(draft.layout, draft.series);
  const saved: SavedMapping = {
    format: MAPPING_FORMAT,
    version: MAPPING_VERSION,
    ...draft,
    id,
    savedMs: Date.now(),
  };
  await write((transaction) => transaction.objectStore('preferences').put(saved, PREFIX + id));
  return saved;
}

export function deleteMapping({ id, layout, series }: SavedMapping): Promise<void> {
  return write(async (transaction) => {
    await transaction.objectStore('preferences').delete(PREFIX + id);
    if (series === undefined) await transaction.objectStore('preferences').delete(OLD_PREFIX + layout);
  });
}
