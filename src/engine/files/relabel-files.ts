import { findInstrument } from '../../science/sensors/catalogue';
import { getFile, updateFiles } from '../../store/records';
import { argument, defineCall } from '../call';
import { FILE_IDS, NEW_LABEL } from './file-options';

/** Files with the same label are calibrated together. */
export const relabelFiles = defineCall({
  takes: [FILE_IDS, argument('label', NEW_LABEL)],
  async handle({ fileIds, label }): Promise<void> {
    await Promise.all(fileIds.map(getFile));
    await updateFiles(fileIds, (record) => {
      if (!record.swath) return record;
      const old = record.swath.sensor;
      // A product's header names its instrument. A table's instrument was only ever a reading of its label.
      const instrument = old.level ? old.instrument : findInstrument(label)?.name;
      return { ...record, sensor: label, swath: { ...record.swath, sensor: { ...old, label, instrument } } };
    });
  },
});
