import { addFile } from '../engine/files/add-file';
import { fileContent } from '../engine/files/file-content';
import { channelStatistics } from '../engine/files/index-swath';
import { addContent } from '../engine/files/ingest';
import { DamagedFile, withSwath } from '../engine/files/sensor-files';
import type { ReadOptions } from '../formats/readers/reader';
import { findInstrument } from '../science/sensors/catalogue';
import type { FileReport, SwathRecord } from '../store/file-record';
import { getFile, updateFiles } from '../store/records';

export function add({ file, options }: { file: File; options: ReadOptions }): Promise<FileReport> {
  return addFile(file, options);
}

export async function answer({ id, options }: { id: string; options: ReadOptions }): Promise<FileReport> {
  const record = await getFile(id);
  if (!record.question)
    throw new Error(
      `${record.name} has no open question. To read it another way, remove it and add it again.`,
    );
  return addContent(record.name, (await fileContent(record)).blob, { ...record.options, ...options });
}

/** Fills in the statistics of a swath's record, or finds it damaged. */
export async function inspect(id: string): Promise<void> {
  const record = await getFile(id);
  if (record.status !== 'ok' || !record.swath || record.channels?.every(({ valid }) => valid !== undefined))
    return;
  try {
    const channels = await withSwath(record as SwathRecord, channelStatistics);
    await updateFiles([id], (current) => ({ ...current, channels }));
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
  }
}

export function relabel({ ids, label }: { ids: string[]; label: string }): Promise<void> {
  return updateFiles(ids, (record) => {
    if (!record.swath) return record;
    const old = record.swath.sensor;
    // A product's header names its instrument. A table's instrument was only ever a reading of its label.
    const instrument = old.level ? old.instrument : findInstrument(label)?.name;
    return { ...record, sensor: label, swath: { ...record.swath, sensor: { ...old, label, instrument } } };
  });
}
