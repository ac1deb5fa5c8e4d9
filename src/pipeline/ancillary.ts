import { isNearLand } from '../collocation/land-mask';
import { openAncillary } from '../readers/ancillary/open-ancillary';
import type { AncillarySample, SamplePoints } from '../state/ancillary';
import { sampleFiles } from '../state/fields/sample-files';
import type { OpenSource } from '../state/fields/source';
import type { FileRecord } from '../store/file-record';
import { listFiles } from '../store/records';
import { fileContent } from './file-content';

async function openRecord(record: FileRecord): Promise<OpenSource> {
  const opened = await openAncillary((await fileContent(record)).blob);
  if (!opened) throw new Error(`${record.name} can no longer be read. Remove it and add it again.`);
  return opened;
}

/** The state at these points, from the ancillary files of the workspace. */
export async function sampleLoadedAncillary(points: SamplePoints): Promise<AncillarySample> {
  const files = (await listFiles()).flatMap((record) => {
    const { id, name, status, ancillary: index } = record;
    return status === 'ok' && index ? [{ id, name, index, open: () => openRecord(record) }] : [];
  });
  return sampleFiles(files, points, (latDeg, lonDeg) => isNearLand(latDeg, lonDeg, 0));
}
