import * as v from 'valibot';
import type { Mapping, ReadOptions } from '../../formats/read-options';
import { knownColumns, writtenKeyOf } from '../../formats/readers/table/column-plan';
import { TiepointError } from '../../science/errors';
import { FLAG } from '../../science/options/schema';
import type { FileRecord, FileReport } from '../../store/file-record';
import { listFiles, updateFiles } from '../../store/records';
import { deleteMapping, listMappings, putMapping, type SavedMapping } from '../../store/saved-mappings';
import { seriesName } from '../../formats/readers/series-name';
import { argument, defineCall } from '../call';
import type { Director } from '../director';
import { checkInstrument, READ_OPTIONS } from './file-options';
import { jsonFile } from './json-file';
import { isSameAnswer, patched } from './reading-options';
import { serveWaiting } from './readings';

const MAPPING_ID = argument('id', v.string('an id from mappings()'));

export interface ListedMapping extends SavedMapping {
  /** The loaded files that were read with it. */
  fileIds: string[];
  /** For a table: the columns that its mapping leaves to be found by name. */
  byName: Mapping;
}

async function storedMapping(id: string): Promise<SavedMapping> {
  const saved = (await listMappings()).find((one) => one.id === id);
  if (saved) return saved;
  throw new TiepointError('not-found', `No mapping has the id "${id}". Take an id from mappings().`);
}

/** Version 0.1.0 did not note which mapping a file was read with. */
function usersOf({ id, options: { mapping } }: SavedMapping, records: FileRecord[]): FileRecord[] {
  return records.filter(({ mappingId, howRead, options }) =>
    mappingId || howRead ? mappingId === id : mapping && isSameAnswer(mapping, options.mapping),
  );
}

function foundByName({ layout, sources = [], options: { mapping } }: SavedMapping): Mapping {
  // Only a table's layout is its header. In other files nothing is used unless it is mapped.
  if (!mapping || layout !== JSON.stringify(sources)) return {};
  const free = knownColumns({ names: sources, units: [] })
    .map((column) => [writtenKeyOf(column), column.name])
    .filter(([key, name]) => !(key in mapping) && !Object.values(mapping).includes(name));
  return Object.fromEntries(free);
}

/** The newest first. */
export const mappings = defineCall({
  async handle(): Promise<ListedMapping[]> {
    const all = await listMappings();
    const records = all.length > 0 ? await listFiles() : [];
    return all.map((saved) => ({
      ...saved,
      byName: foundByName(saved),
      fileIds: usersOf(saved, records).map(({ id }) => id),
    }));
  },
});

/** Changes some of a mapping's answers, and reads its loaded files again. If the first of them fails, nothing changes. */
export const editMapping = defineCall({
  takes: [MAPPING_ID],
  options: {
    ...READ_OPTIONS,
    sensor: v.optional(v.string('some text')),
    /** Lets it serve every file of its layout, whatever the name. */
    anyName: v.optional(FLAG),
  },
  async handle({ id, anyName, ...change }, director: Director): Promise<FileReport[]> {
    const saved = await storedMapping(id);
    await checkInstrument(change);
    const users = usersOf(saved, await listFiles()).filter(({ status }) => status === 'ok');
    // A file of another series only borrowed some answers, and never the sensor.
    const changeFor = ({ name, options }: FileRecord): ReadOptions =>
      saved.series === undefined || saved.series === seriesName(name)
        ? change
        : Object.fromEntries(
            Object.entries(change).filter(
              ([key]) => key in options && !['sensor', 'instrument'].includes(key),
            ),
          );
    const [first, ...rest] = users.map((file) => ({
      id: file.id,
      change: changeFor(file),
      isRemembered: false,
    }));
    const reports = first ? [await director.aside.run('readAgain', first)] : [];
    if (reports.some(({ status }) => status !== 'ok')) return reports;
    const series = anyName
      ? undefined
      : anyName === false
        ? (saved.series ?? seriesName(saved.example ?? ''))
        : saved.series;
    await deleteMapping(saved);
    const { id: mappingId } = await putMapping({ ...saved, series, options: patched(saved.options, change) });
    reports.push(...(await director.spread('readAgain', rest)));
    await updateFiles(
      users.map((file) => file.id),
      (record) => ({ ...record, mappingId }),
    );
    await serveWaiting(director, saved.layout);
    return reports;
  },
});

/** Later files are asked again. Those that are loaded stay as they were read. */
export const forgetMapping = defineCall({
  takes: [MAPPING_ID],
  handle: async ({ id }): Promise<void> => deleteMapping(await storedMapping(id)),
});

/** `addFiles` opens the result again. */
export const exportMapping = defineCall({
  takes: [MAPPING_ID],
  handle: async ({ id }): Promise<Blob> =>
    jsonFile({ ...(await storedMapping(id)), id: undefined, savedMs: undefined }),
});
