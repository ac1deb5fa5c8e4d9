import type { FileReport } from '../../store/file-record';
import { reportOf, withKin } from '../../store/file-reports';
import { getFile, listFiles } from '../../store/records';
import { listSensors, type LoadedSensor } from '../../store/sensor-list';
import { defineCall } from '../call';
import type { Director } from '../director';
import { withCoverage } from './coverage';
import { FILE_ID } from './file-options';

export const files = defineCall({
  async handle(): Promise<FileReport[]> {
    const records = await listFiles();
    return withCoverage(withKin(records.map(reportOf), records), records);
  },
});

/** In the ranking that gives the default reference. */
export const sensors = defineCall({
  handle: async (): Promise<LoadedSensor[]> => listSensors(await listFiles()),
});

/** Reads the whole file and returns its report with every statistic filled in. */
export const inspect = defineCall({
  takes: [FILE_ID],
  async handle({ fileId }, director: Director): Promise<FileReport> {
    const before = await getFile(fileId);
    await director.part(0, 1, before.name).run('inspectFile', fileId);
    const after = await getFile(fileId);
    if (after.status !== before.status || after.warnings.length !== before.warnings.length)
      director.host.announce('files');
    return withKin([reportOf(after)], await listFiles())[0];
  },
});
