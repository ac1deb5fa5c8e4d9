import { tableToArrow } from '../../formats/arrow';
import { blobOf, inMemoryIfSmall, type Content } from '../../formats/content';
import type { ReadOptions } from '../../formats/read-options';
import { asReadError } from '../../formats/readers/faults';
import { openFile } from '../../formats/readers/open-file';
import { FileError, type OpenedFile } from '../../formats/readers/reader';
import { hasCode } from '../../science/errors';
import { allChannels } from '../../science/swath/grids';
import type { SwathInfo, SwathSource } from '../../science/swath/swath';
import { saveFile } from '../../store/budget';
import type { Payload, StoredTable } from '../../store/database';
import { encodeSwath } from '../../store/decoded-swath';
import type { FileRecord, FileReport } from '../../store/file-record';
import { reportOf } from '../../store/file-reports';
import { ID_LENGTH, keyOf, sha256OfBlob } from '../../store/hash';
import { findFile, getFile, getPreference, setPreference } from '../../store/records';
import { toStored } from '../../store/tables';
import { indexSwath } from './index-swath';

/** Small files are checked from end to end as they are added. Damage in a larger one shows when that part is read. */
const READ_WHOLE_BELOW_BYTES = 4e6;

interface Prepared {
  record: FileRecord;
  payload?: Payload;
  track?: StoredTable;
}

const mappingKey = (layout: string): string => `mapping:${layout}`;
const isoTime = (ms?: number): string | undefined =>
  ms === undefined ? undefined : new Date(ms).toISOString();

export async function blankRecord(
  name: string,
  bytes: number,
  sha256: string,
  options: ReadOptions,
): Promise<FileRecord> {
  const dataKey = await keyOf([sha256, { ...options, sensor: undefined }]);
  const id = sha256.slice(0, ID_LENGTH);
  return {
    id,
    name,
    bytes,
    sha256,
    options,
    dataKey,
    status: 'ok',
    warnings: [],
    stored: false,
    storedBytes: 0,
  };
}

function identify({ sensor }: SwathInfo): Partial<FileRecord> {
  return { kind: 'swath', sensor: sensor.label, level: sensor.level, simulated: sensor.simulated };
}

async function describeSwath(base: FileRecord, source: SwathSource, whole: boolean): Promise<Prepared> {
  const { track, ...index } = await indexSwath(source, whole);
  // The sensor's label can decide what a short column name such as tb_19V stands for.
  const dataKey = await keyOf([base.dataKey, index.channels.map(({ name }) => name)]);
  const record = { ...base, ...identify(source.info), ...index, dataKey, swath: source.info };
  return { record, track: toStored(tableToArrow(track)) };
}

async function describe(
  base: FileRecord,
  blob: Content,
  opened: OpenedFile,
  isSuspect: boolean,
): Promise<Prepared> {
  const record = { ...base, kind: opened.kind, format: opened.format, warnings: opened.warnings };
  if (opened.kind === 'elements') return { record: { ...record, elements: opened.text, stored: undefined } };
  if (opened.kind === 'ancillary') {
    const { variables, startMs, endMs } = opened.index;
    const span = { start: isoTime(startMs), end: isoTime(endMs) };
    return {
      record: { ...record, ...span, variables, ancillary: opened.index },
      payload: { blob: blobOf(blob) },
    };
  }
  const { source } = opened;
  try {
    const whole = isSuspect || source.decoded !== undefined || blob.size < READ_WHOLE_BELOW_BYTES;
    const prepared = await describeSwath(record, source, whole);
    return { ...prepared, payload: source.decoded ? encodeSwath(source.decoded) : { blob: blobOf(blob) } };
  } finally {
    source.close();
  }
}

export function refusal(base: FileRecord, error: unknown): FileRecord {
  if (error instanceof FileError) {
    const { status, code, message, question, swath } = error;
    const empty = swath && {
      ...identify(swath),
      channels: allChannels([swath]).map(({ name }) => ({ name, valid: 0 })),
    };
    return { ...base, ...empty, status, code, message, question };
  }
  const { code, message } = asReadError(error);
  return { ...base, status: 'refused', code, message };
}

async function read(
  name: string,
  blob: Content,
  sha256: string,
  options: ReadOptions,
  isSuspect: boolean,
): Promise<Prepared> {
  const base = await blankRecord(name, blob.size, sha256, options);
  try {
    return await describe(base, blob, await openFile(blob, name, options), isSuspect);
  } catch (error) {
    const record = refusal(base, error);
    const layout = record.question?.remember;
    const mapping =
      layout && !options.mapping && (await getPreference<ReadOptions['mapping']>(mappingKey(layout)));
    if (!mapping) return { record, payload: record.question && { blob: blobOf(blob) } };
    const again = await read(name, blob, sha256, { ...options, mapping }, isSuspect);
    again.record.warnings.push('Read with the mapping that was given for an earlier file of this layout.');
    return again;
  }
}

function asDuplicate(known: FileRecord, name: string): FileReport {
  const message = `It has the same content as ${known.name}, which is already here, so it is counted once.`;
  return { ...reportOf(known), name, status: 'duplicate', message };
}

export async function save({ record, payload, track }: Prepared): Promise<FileReport> {
  const saved = await saveFile(record, payload, track).catch((error: Error) => {
    // The page still holds a dropped file, so its index alone is worth storing.
    if (!hasCode(error, 'storage-full') || !payload || record.madeHere) throw error;
    return saveFile({ ...record, warnings: [...record.warnings, error.message] }, undefined, track);
  });
  return saved.isNew ? reportOf(saved.record) : asDuplicate(saved.record, record.name);
}

/** Reads and stores one unpacked file. A file that was refused before is tried again. */
export async function addContent(name: string, content: Content, options: ReadOptions): Promise<FileReport> {
  const blob = await inMemoryIfSmall(content);
  const sha256 = await sha256OfBlob(blob);
  const known = await findFile(sha256.slice(0, ID_LENGTH));
  if (known?.status === 'ok' && known.stored !== false) return asDuplicate(known, name);
  // A file that is back only to restore its pixels is read as it was at first.
  if (known?.status === 'ok') {
    await save(await read(known.name, blob, sha256, known.options, false));
    return asDuplicate(await getFile(known.id), name);
  }
  const report = await save(await read(name, blob, sha256, options, known?.status === 'refused'));
  const layout = known?.question?.remember;
  if (layout && options.mapping && report.status === 'ok')
    await setPreference(mappingKey(layout), options.mapping);
  return report;
}

/** Stores a swath that was simulated or corrected on this page. `source.decoded` must be set. */
export async function addSwath(
  name: string,
  source: SwathSource,
  warnings: string[] = [],
): Promise<FileReport> {
  if (!source.decoded) throw new Error('Only a decoded swath can be stored.');
  const payload = encodeSwath(source.decoded);
  const sha256 = await sha256OfBlob(new Blob([JSON.stringify(source.info), payload.blob]));
  const base = {
    ...(await blankRecord(name, payload.blob.size, sha256, {})),
    format: 'Made in Tiepoint',
    madeHere: true,
    warnings,
  };
  const prepared = await describeSwath(base, source, true);
  return save({ ...prepared, payload });
}
