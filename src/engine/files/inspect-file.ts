import type { SwathRecord } from '../../store/file-record';
import { getFile, updateFiles } from '../../store/records';
import { channelStatistics } from './index-swath';
import { DamagedFile, withSwath } from './sensor-files';

/** Fills in the statistics of a swath's record, or finds it damaged. */
export async function inspectFile(id: string): Promise<void> {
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
