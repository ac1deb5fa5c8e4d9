import { inMemoryIfSmall, type Content } from '../../formats/content';
import type { ReadOptions } from '../../formats/read-options';
import { hasCode } from '../../science/errors';
import type { SwathSource } from '../../science/swath/swath';
import { saveFile } from '../../store/budget';
import { encodeSwath } from '../../store/decoded-swath';
import type { FileRecord, FileReport } from '../../store/file-record';
import { reportOf } from '../../store/file-reports';
import { ID_LENGTH, sha256OfBlob } from '../../store/hash';
import { findFile } from '../../store/records';
import { changesReading, readAnew } from './read-anew';
import { blankRecord, describeSwath, readContent, type Input, type Prepared } from './read-content';
import { readWithSaved, remember } from './saved-answers';

function asDuplicate(known: FileRecord, name: string): FileReport {
  const message = `It has the same content as ${known.name}, which is already here, so it is counted once.`;
  return { ...reportOf(known), name, status: 'duplicate', message };
}

async function store({ record, payload, track }: Prepared): ReturnType<typeof saveFile> {
  return saveFile(record, payload, track).catch((error: Error) => {
    // The page still holds a dropped file, so its index alone is worth storing.
    if (!hasCode(error, 'storage-full') || !payload || record.madeHere) throw error;
    const warnings = [...record.warnings, error.message];
    return saveFile({ ...record, warnings, whyUnstored: 'full' }, undefined, track);
  });
}

export async function save(prepared: Prepared): Promise<FileReport> {
  const { record, isNew } = await store(prepared);
  return isNew ? reportOf(record) : asDuplicate(record, prepared.record.name);
}

/** A file that is back only to restore its pixels is read as it was at first. */
async function restore(known: FileRecord, input: Input): Promise<FileReport> {
  const prepared = await readContent({ ...input, name: known.name }, known.options);
  if (prepared.record.status !== 'ok') return reportOf(prepared.record);
  const message = 'It was listed already, and its pixels are now restored.';
  return { ...asDuplicate((await store(prepared)).record, input.name), message, restored: true };
}

/** Reads and stores one unpacked file. A file that was refused before, or is given new answers, is read again. */
export async function addContent(name: string, content: Content, options: ReadOptions): Promise<FileReport> {
  const blob = await inMemoryIfSmall(content);
  const sha256 = await sha256OfBlob(blob);
  const known = await findFile(sha256.slice(0, ID_LENGTH));
  const input = { name, blob, sha256, isSuspect: known?.status === 'refused' };
  if (known?.status === 'ok') {
    if (changesReading(known, options)) return { ...(await readAnew(known, options, { blob })), name };
    return known.stored === false ? restore(known, input) : asDuplicate(known, name);
  }
  const prepared = await readWithSaved(input, options);
  // Options that a script passes in advance are its own affair, except where they go against what is remembered.
  const isAnswer = known?.question || options.mapping || prepared.overrules;
  if (isAnswer && prepared.record.status === 'ok') await remember(prepared.record, options);
  return save(prepared);
}

/** Stores a swath that was simulated or corrected on this page. `source.decoded` must be set. */
export async function addSwath(
  name: string,
  source: SwathSource,
  warnings: string[] = [],
): Promise<FileReport> {
  if (!source.decoded) throw new Error('Only a decoded swath can be stored.');
  const payload = encodeSwath(source.decoded);
  // A corrected copy is a sensor of its own.
  const info = { ...source.info, sensor: { ...source.info.sensor, id: undefined } };
  const sha256 = await sha256OfBlob(new Blob([JSON.stringify(info), payload.blob]));
  const base = {
    ...(await blankRecord(name, payload.blob.size, sha256, {})),
    format: 'Made in Tiepoint',
    madeHere: true,
    warnings,
  };
  const prepared = await describeSwath(base, { ...source, info }, true);
  return save({ ...prepared, payload });
}
