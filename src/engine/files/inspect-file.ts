import type { SwathRecord } from '../../store/file-record';
import { getFile, updateFiles } from '../../store/records';
import { withDoubts } from './file-doubts';
import { surveySwath } from './index-swath';
import { DamagedFile, withSwath } from './sensor-files';

/** Fills in the statistics of a swath's record, or finds it damaged. */
export async function inspectFile(id: string): Promise<void> {
  const record = await getFile(id);
  if (record.status !== 'ok' || !record.swath || record.channels?.every(({ valid }) => valid !== undefined))
    return;
  try {
    const { channels, samples } = await withSwath(record as SwathRecord, (source) => surveySwath(source));
    await updateFiles([id], (current) =>
      current.dataKey === record.dataKey && !current.doubts
        ? withDoubts({ ...current, channels }, samples)
        : current,
    );
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error;
  }
}
