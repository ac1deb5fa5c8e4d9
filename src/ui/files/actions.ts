import type { FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import { askForText, attempt, confirmAction, formatCountOf } from '../kit';

const describe = (files: FileReport[]): string =>
  files.length === 1 ? files[0].name : formatCountOf(files.length, 'file');
const idsOf = (files: FileReport[]): string[] => files.map(({ id }) => id);

export async function askToRemove(files: FileReport[]): Promise<void> {
  const confirmed = await confirmAction({
    title: `Remove ${describe(files)}?`,
    message: 'Only the copy in this workspace is removed. Nothing on your disk is touched.',
    action: 'Remove',
  });
  if (confirmed) await attempt(() => tiepoint.removeFiles(idsOf(files)));
}

export async function askToRelabel(files: FileReport[]): Promise<void> {
  const request = {
    title: `Change the sensor of ${describe(files)}`,
    message: 'Files with the same label are calibrated together, as one sensor.',
    action: 'Change',
  };
  const label = await askForText(request, 'Sensor label', files[0].sensor);
  if (label) await attempt(() => tiepoint.relabelFiles(idsOf(files), label));
}
