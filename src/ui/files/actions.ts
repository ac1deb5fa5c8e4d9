import { html, nothing } from 'lit';
import type { FileDoubt, FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import { showForm } from '../file-questions/form-dialog';
import { askForText, attempt, confirmAction, formatCountOf, type ValueEvent } from '../kit';
import { contents } from '../shell/contents';

const describe = (files: FileReport[]): string =>
  files.length === 1 ? files[0].name : formatCountOf(files.length, 'file');
const idsOf = (files: FileReport[]): string[] => files.map(({ id }) => id);

/** Files are often removed to be read afresh, so the mappings that only they use go too, unless the user keeps them. */
export async function askToRemove(files: FileReport[]): Promise<void> {
  const ids = new Set(idsOf(files));
  const all = (await attempt(() => tiepoint.mappings())) ?? [];
  const orphans = all.filter(({ fileIds }) => fileIds.length > 0 && fileIds.every((id) => ids.has(id)));
  let forgets = true;
  await showForm({
    title: `Remove ${describe(files)}?`,
    action: 'Remove',
    isNarrow: true,
    body: () =>
      html`<p>Only the copy in this workspace is removed. Nothing on your disk is touched.</p>
        ${orphans.length > 0 ? html`<tp-checkbox label="Forget ${formatCountOf(orphans.length, 'saved mapping')} too, so that such files are asked again" .value=${forgets} @value=${({ detail }: ValueEvent<boolean>) => (forgets = detail)}></tp-checkbox>` : nothing}`,
    async submit() {
      for (const { id } of forgets ? orphans : []) await tiepoint.forgetMapping(id);
      await tiepoint.removeFiles([...ids]);
      return undefined;
    },
  });
}

/** True at once if no other file has the label. */
export async function confirmMerge(ids: string[], label: string): Promise<boolean> {
  const files = await tiepoint.files();
  const moved = files.filter(({ id, sensor }) => ids.includes(id) && sensor !== label);
  const host = contents.value.sensors.find((sensor) => sensor.label === label);
  if (!host || moved.length === 0) return true;
  const own = contents.value.sensors.find((sensor) => sensor.label === moved[0].sensor);
  const [from, to] = [own, host].map((sensor) => sensor?.instrument ?? sensor?.definition);
  const clash = from && to && from !== to ? `They are different instruments: ${from} and ${to}. ` : '';
  return confirmAction({
    title: `Merge ${describe(moved)} into ${label}?`,
    message: `${clash}Files with one label are calibrated as one sensor, and get one bias.`,
    action: 'Merge',
  });
}

export async function askToRelabel(files: FileReport[]): Promise<void> {
  const request = {
    title: `Change the sensor of ${describe(files)}`,
    message:
      'Files with the same label are calibrated together, as one sensor. A table whose new label names an instrument is read again as that one.',
    action: 'Change',
  };
  const label = await askForText(request, 'Sensor label', files[0].sensor);
  await attempt(async () => {
    if (label && (await confirmMerge(idsOf(files), label)))
      await tiepoint.relabelFiles(idsOf(files), label, { merge: true });
  });
}

/** Mends every loaded file that has the same doubt. Later files are checked for themselves, so it is not remembered. */
export async function applyFix(file: FileReport, { fix }: FileDoubt): Promise<void> {
  const isAlike = ({ sensor, doubts }: FileReport): boolean =>
    sensor === file.sensor &&
    Boolean(doubts?.some((doubt) => JSON.stringify(doubt.fix) === JSON.stringify(fix)));
  const ids = idsOf((await tiepoint.files()).filter(isAlike));
  const failed = (await tiepoint.changeReading(ids, { ...fix?.options, remember: false })).find(
    ({ status }) => status !== 'ok',
  );
  if (failed) throw new Error(`${failed.name} stays as it was. ${failed.message}`);
}
