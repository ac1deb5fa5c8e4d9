import type { FileReport } from '../../store/file-record';
import { tiepoint } from '../../workbench/tiepoint';
import { attempt, navigate } from '../kit';
import { wantLand } from './carry-land';
import { contents, refreshContents } from './contents';
import { Observable } from './observable';
import { changeSettings, chooseSensors, storedSettings } from './settings';

interface Intake {
  /** Drops that are still being listed or read. */
  pending: number;
  makingExample: boolean;
  /** What the last drop gave. Duplicates, settings and tunings are reported nowhere else. */
  reports: FileReport[];
}

export const intake = new Observable<Intake>({ pending: 0, makingExample: false, reports: [] });

const underWay = new Set<Promise<unknown>>();

async function take(work: () => Promise<void>): Promise<void> {
  const task = attempt(work).then(refreshContents);
  underWay.add(task);
  intake.update({ pending: underWay.size });
  await task;
  underWay.delete(task);
  intake.update({ pending: underWay.size });
}

export async function intakeSettled(): Promise<void> {
  while (underWay.size > 0) await Promise.all(underWay);
  await tiepoint.filesSettled();
}

export function takeFiles(files: File[] | Promise<File[]>): Promise<void> {
  return take(async () => {
    const reports = await tiepoint.addFiles(await files);
    intake.update({ reports });
    const { settings, land } = reports.findLast((report) => report.settings) ?? {};
    if (settings) changeSettings({ via: '', start: '', end: '', ...settings }, wantLand(land));
  });
}

export function takeExample(): Promise<void> {
  intake.update({ makingExample: true, reports: [] });
  navigate('files');
  return take(async () => {
    const reports = await tiepoint.loadExample().finally(() => intake.update({ makingExample: false }));
    await refreshContents();
    // Beside real files the ranking would never choose the example.
    const labels = contents.value.sensors.map(({ label }) => label);
    const [reference, target] = labels.filter((label) => reports.some(({ sensor }) => sensor === label));
    const now = storedSettings();
    if (target && (now.reference !== reference || now.target !== target)) chooseSensors(reference, target);
  });
}
