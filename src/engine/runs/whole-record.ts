import type { Run } from '../../science/calibration/run';

export const wholeRecordWarning = (reference: string): string =>
  `${reference} has too little data between start and end, so its whole record is used.`;

/** Whether a run by state rests on the reference's files of other times. */
export const usesWholeRecord = ({ settings, warnings }: Run): boolean =>
  warnings.includes(wholeRecordWarning(settings.reference));
