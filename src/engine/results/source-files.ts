import type { SourceFile } from '../../science/calibration/run';
import type { FileRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { defineCall } from '../call';
import { spanOfFile } from '../runs/window-files';

export function sourcesAmong(records: FileRecord[]): SourceFile[] {
  return records
    .filter(({ status, swath, ancillary }) => status === 'ok' && (swath ?? ancillary))
    .map((record) => ({
      name: record.name,
      dataKey: record.dataKey,
      sensor: record.swath?.sensor.label,
      spanMs: spanOfFile(record),
    }));
}

/** Every orbit and ancillary file. Against a run's `madeFrom`, it tells whether the run is still current. */
export const sourceFiles = defineCall({
  handle: async (): Promise<SourceFile[]> => sourcesAmong(await listFiles()),
});
