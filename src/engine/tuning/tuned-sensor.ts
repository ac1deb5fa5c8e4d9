/** A tuning belongs to the files that it was fitted on, whatever their label is now. */

import type { Tuning } from '../../science/physics/tuning/tuning';
import type { FileRecord } from '../../store/file-record';
import { listTunings, putTuning } from '../../store/records';

export const idsOfSensor = (records: FileRecord[], label: string): string[] =>
  records.filter(({ sensor, status }) => status === 'ok' && sensor === label).map(({ id }) => id);

/** The labels that its files have now; or, with none of them loaded, the label that it recorded. */
export function tunedLabels({ sensor, fileIds = [] }: Tuning, records: FileRecord[]): string[] {
  const ids = new Set(fileIds);
  const labels = new Set(records.flatMap((record) => (ids.has(record.id) ? (record.sensor ?? []) : [])));
  return labels.size > 0 ? [...labels] : [sensor];
}

export function withCurrentLabel(tuning: Tuning, records: FileRecord[]): Tuning {
  const labels = tunedLabels(tuning, records);
  return labels.includes(tuning.sensor) ? tuning : { ...tuning, sensor: labels[0] };
}

/** Before a label changes: ties each tuning to the files that now stand for its sensor. */
export async function pinTunings(records: FileRecord[]): Promise<void> {
  for (const tuning of await listTunings()) {
    const own = tunedLabels(tuning, records).flatMap((label) => idsOfSensor(records, label));
    const fileIds = [...new Set([...(tuning.fileIds ?? []), ...own])];
    if (fileIds.length > (tuning.fileIds?.length ?? 0)) await putTuning({ ...tuning, fileIds });
  }
}
