/** From a file's bytes to its record. Nothing is stored here. */

import { tableToArrow } from '../../formats/arrow';
import { blobOf, type Content } from '../../formats/content';
import type { HowRead } from '../../formats/how-read';
import type { ReadOptions } from '../../formats/read-options';
import { asReadError } from '../../formats/readers/faults';
import { openFile } from '../../formats/readers/open-file';
import { FileError, type OpenedFile } from '../../formats/readers/reader';
import { cellsOfTrack } from '../../science/collocation/globe-cells';
import { waypointsOf } from '../../science/collocation/waypoints';
import { allChannels } from '../../science/swath/grids';
import type { SwathInfo, SwathSource } from '../../science/swath/swath';
import type { Payload, StoredTable } from '../../store/database';
import { encodeSwath } from '../../store/decoded-swath';
import type { FileRecord } from '../../store/file-record';
import { ID_LENGTH, keyOf } from '../../store/hash';
import { listDefinitions } from '../../store/sensor-definitions';
import { toStored } from '../../store/tables';
import { withDoubts } from './file-doubts';
import { indexSwath } from './index-swath';

/** Small files are checked from end to end as they are added. Damage in a larger one shows when that part is read. */
const READ_WHOLE_BELOW_BYTES = 4e6;
/** A larger table is kept beside its decoded scans only if its reading rests on an answer or a guess. */
const KEEP_TABLE_BELOW_BYTES = 4e6;

export interface Prepared {
  record: FileRecord;
  payload?: Payload;
  track?: StoredTable;
}

export interface Input {
  name: string;
  blob: Content;
  sha256: string;
  /** It was found damaged before, so all of it is read. */
  isSuspect?: boolean;
}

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

/** The label can decide what a name such as tb_19V stands for, whose rows are read, and which definition applies. */
function swathKey({ dataKey, howRead, options }: FileRecord, names: string[]): Promise<string> {
  const rowsOf = howRead?.stated !== undefined && options.sensor;
  return keyOf([dataKey, names, ...[rowsOf, howRead?.definition].filter(Boolean)]);
}

export async function describeSwath(
  base: FileRecord,
  source: SwathSource,
  whole: boolean,
): Promise<Prepared> {
  const { track, samples, ...index } = await indexSwath(source, whole, !base.madeHere);
  const dataKey = await swathKey(
    base,
    index.channels.map(({ name }) => name),
  );
  const record = {
    ...base,
    ...identify(source.info),
    ...index,
    dataKey,
    swath: source.info,
    waypoints: waypointsOf(track),
    cells: cellsOfTrack(track),
  };
  return { record: samples ? withDoubts(record, samples) : record, track: toStored(tableToArrow(track)) };
}

function restsOnChoice({ stated, columns = [] }: HowRead, { sensor, ...answers }: ReadOptions): boolean {
  const isShort = columns.some(
    ({ key, channel }) => channel && /^tb_\d+[VH]/.test(key) && key !== `tb_${channel}`,
  );
  return isShort || Object.keys(answers).length > 0 || (stated ?? sensor) === undefined;
}

async function describe(base: FileRecord, { blob, isSuspect }: Input, opened: OpenedFile): Promise<Prepared> {
  const { kind, format, warnings, howRead } = opened;
  const record = { ...base, kind, format, warnings, ...(howRead && { howRead }) };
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
    if (!source.decoded) return { ...prepared, payload: { blob: blobOf(blob) } };
    const isKept =
      blob.size < KEEP_TABLE_BELOW_BYTES ||
      Boolean(prepared.record.doubts?.length) ||
      (howRead && restsOnChoice(howRead, base.options));
    return {
      ...prepared,
      payload: { ...encodeSwath(source.decoded), ...(isKept && { original: blobOf(blob) }) },
    };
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

/** Never rejects because of the content. A file that asks a question is kept for the answer. */
export async function readContent(input: Input, options: ReadOptions): Promise<Prepared> {
  const { name, blob, sha256 } = input;
  const base = await blankRecord(name, blob.size, sha256, options);
  const definitions = await listDefinitions();
  try {
    return await describe(base, input, await openFile(blob, name, { ...options, definitions }));
  } catch (error) {
    const record = refusal(base, error);
    return { record, payload: record.question && { blob: blobOf(blob) } };
  }
}
