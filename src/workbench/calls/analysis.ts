import type { Axis } from '../../science/analysis/axes';
import type { Bin, Binning } from '../../science/analysis/breakdown';
import type { Comparison } from '../../science/analysis/compare';
import type { CorrectionKind } from '../../science/analysis/correction';
import type { Overview } from '../../science/analysis/overview';
import type { GainLine } from '../../science/analysis/scale-ends/gain-line';
import type { ChannelScatter, ChannelStatistics } from '../../science/analysis/statistics';
import type { ChannelTiePoints } from '../../science/analysis/tiepoints';
import type { FileReport } from '../../store/file-record';
import { getRunRecord } from '../../store/records';
import type * as Tasks from '../../tasks/analysis';
import { track } from '../activity';
import { announce } from '../changes';
import { asIntake } from '../intake';
import { taskGroup, type CallOptions } from '../pool';
import { files, removeFiles, sensors } from './files';

const tasks = taskGroup<typeof Tasks>('analysis');

type ForRun = Omit<Tasks.OfRun, 'runId'> & CallOptions;
type ForChannel = Omit<Tasks.OfChannel, 'runId'> & CallOptions;

/** Parts a call's options into the task's input and the call's own. These tasks are short, and someone waits. */
function about<Options extends CallOptions>(
  runId: string,
  given: Options,
): [Omit<Options, keyof CallOptions> & { runId: string }, CallOptions & { urgent: true }] {
  const { signal, onProgress, ...options } = given ?? {};
  return [
    { ...options, runId },
    { signal, onProgress, urgent: true },
  ];
}

/** One channel's bias in bins along one axis. Bins under `minCount` boxes (50) are left out. */
export function breakdown(runId: string, options: ForChannel & Binning & { by: Axis }): Promise<Bin[]> {
  return tasks.breakdown(...about(runId, options));
}

/** Every axis at once, with the map of ΔTb and the number of bins hidden. */
export function breakdowns(runId: string, options: ForChannel & Binning): Promise<Overview> {
  return tasks.overview(...about(runId, options));
}

/** For each channel that has a bias: median, Gaussian fit, gain, and the trends that betray a fault. */
export function statistics(runId: string, options: ForRun = {}): Promise<ChannelStatistics[]> {
  return tasks.statistics(...about(runId, options));
}

export function channelBoxes(runId: string, options: ForChannel): Promise<ChannelScatter> {
  return tasks.scatter(...about(runId, options));
}

/** The state, steps and pixels of the box in one row of the `boxes` table. */
export function inspectBox(runId: string, options: ForRun & { row: number }): ReturnType<typeof Tasks.box> {
  return tasks.box(...about(runId, options));
}

/** The correction and its uncertainty where the target observes `sceneTbK`. */
export function biasAt(
  runId: string,
  options: { channel: string; sceneTbK: number } & CallOptions,
): ReturnType<typeof Tasks.biasAt> {
  return tasks.biasAt(...about(runId, options));
}

export function tiePoints(runId: string, options: CallOptions = {}): Promise<ChannelTiePoints[]> {
  return tasks.tiePoints(...about(runId, options));
}

/** For each channel with a land point: one straight line through ocean and land, read at `scenesK` (150 and 280). */
export function gainLines(
  runId: string,
  options: { scenesK?: number[] } & CallOptions = {},
): Promise<GainLine[]> {
  return tasks.gainLines(...about(runId, options));
}

export function compareRuns(firstId: string, secondId: string): Promise<Comparison> {
  return tasks.comparison([firstId, secondId], { urgent: true });
}

export function exportCsv(runId: string, table: Tasks.CsvTable, options?: CallOptions): Promise<Blob> {
  return track('Writing CSV', options, (call) => tasks.csv({ runId, table }, call));
}

/** The `boxes` table as an Arrow IPC file. */
export function exportArrow(runId: string, options?: CallOptions): Promise<Blob> {
  return track('Writing Arrow', options, (call) => tasks.boxesArrow({ runId }, call));
}

/** One printable HTML file that needs nothing else. */
export function exportReport(runId: string, options?: CallOptions): Promise<Blob> {
  return track('Writing the report', options, (call) => tasks.report({ runId }, call));
}

/** JSON whose `settings`, passed to `calibrate`, repeat the run. `addFiles` reads it too. */
export function exportSettings(runId: string): Promise<Blob> {
  return tasks.settings({ runId }, { urgent: true });
}

/** Every pixel of a loaded sensor, in a layout that `addFiles` reads again. */
export function exportSensor(
  sensor: string,
  { format = 'csv', ...options }: { format?: Tasks.SensorFormat } & CallOptions = {},
): Promise<Blob> {
  return track(`Writing ${sensor}`, options, (call) => tasks.sensor({ sensor, format }, call));
}

/** Files that share a label are calibrated together, so a corrected copy never takes one that is in use. */
async function freeLabel(sensor: string, wanted?: string): Promise<string> {
  const taken = new Set((await sensors()).map(({ label }) => label));
  if (wanted === undefined) {
    let label = `${sensor} corrected`;
    for (let copy = 2; taken.has(label); copy++) label = `${sensor} corrected ${copy}`;
    return label;
  }
  if (typeof wanted !== 'string' || !wanted.trim())
    throw new Error('Set label to some text, or leave it out.');
  if (taken.has(wanted.trim()))
    throw new Error(`A sensor is already labelled "${wanted}". Choose another label.`);
  return wanted.trim();
}

/** Adds a run's correction to every pixel of a sensor, by default its target, and stores that as a new sensor. */
export async function applyCorrection(
  runId: string,
  options: { sensor?: string; label?: string; kind?: CorrectionKind } & CallOptions = {},
): Promise<{ sensor: string; files: FileReport[] }> {
  const { sensor = (await getRunRecord(runId)).run.settings.target, kind = 'tiepoints' } = options;
  const label = await freeLabel(sensor, options.label);
  const correcting = track(`Correcting ${sensor}`, options, (call) =>
    tasks.correct({ runId, sensor, label, kind }, call),
  );
  try {
    const reports = await asIntake(correcting);
    announce('files');
    return { sensor: label, files: reports };
  } catch (error) {
    // A part of a sensor would pass for the whole.
    await removeFiles((await files()).filter((file) => file.sensor === label).map(({ id }) => id));
    throw error;
  }
}
