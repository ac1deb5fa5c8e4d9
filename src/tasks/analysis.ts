import { AXIS_IDS, type Axis } from '../science/analysis/axes';
import { channelIndex } from '../science/analysis/axis-values';
import { boxDetail, type BoxDetail } from '../science/analysis/box-detail';
import { breakDown, type Bin, type Binning } from '../science/analysis/breakdown';
import { checkBinning, oneOf } from '../science/analysis/check-options';
import { compare, type Comparison } from '../science/analysis/compare';
import { overview as overviewOf, type Overview } from '../science/analysis/overview';
import { USUAL_SCENES_K, type GainLine } from '../science/analysis/scale-ends/gain-line';
import { channelScatter, type ChannelScatter, type ChannelStatistics } from '../science/analysis/statistics';
import { oceanBias, type ChannelTiePoints, type TiePoint } from '../science/analysis/tiepoints';
import { lastLeg } from '../science/analysis/uncertainty/term';
import type { Leg } from '../science/calibration/leg';
import { boxesToArrow, boxesToCsv } from '../formats/writers/box-table';
import { reportHtml } from '../formats/writers/report/report';
import * as tables from '../formats/writers/run-tables';
import { settingsFile } from '../formats/writers/settings-file';
import { swathToArrow } from '../formats/writers/swath-arrow';
import { swathToCsv } from '../formats/writers/swath-csv';
import type { Method } from '../science/methods/predictor';
import type { Table } from '../science/numerics/columns';
import { boxPixels } from '../engine/results/box-pixels';
import { correctSensor, type Correction } from '../engine/results/correct-sensor';
import {
  finalLeg,
  runGainLines,
  runStatistics,
  runTerms,
  runTiePoints,
} from '../engine/results/run-analysis';
import { sensorBlocks } from '../engine/files/sensor-files';
import { loadRun, type LoadedRun } from '../engine/runs/stored-run';
import type { FileReport } from '../store/file-record';
import { getRunRecord } from '../store/records';
import type { SwathBlock } from '../science/swath/swath';
import type { TaskContext } from './context';

export interface OfRun {
  runId: string;
  /** In place of the run's own. */
  method?: Method;
}

export interface OfChannel extends OfRun {
  channel: string;
}

async function loadChannel({ runId, method, channel }: OfChannel): Promise<[Leg, number]> {
  const leg = await finalLeg(await loadRun(runId), method);
  return [leg, channelIndex(leg, channel)];
}

export async function breakdown(input: OfChannel & Binning & { by: Axis }): Promise<Bin[]> {
  checkBinning(input);
  return breakDown(...(await loadChannel(input)), oneOf('by', input.by, AXIS_IDS), input).bins;
}

export async function overview(input: OfChannel & Binning): Promise<Overview> {
  checkBinning(input);
  return overviewOf(...(await loadChannel(input)), input);
}

export async function scatter(input: OfChannel): Promise<ChannelScatter> {
  return channelScatter(...(await loadChannel(input)));
}

export async function statistics({ runId, method }: OfRun): Promise<ChannelStatistics[]> {
  return runStatistics(await loadRun(runId), method);
}

export async function box({
  runId,
  method,
  row,
}: OfRun & { row: number }): Promise<BoxDetail & { pixels: Table }> {
  const loaded = await loadRun(runId);
  const detail = boxDetail(await finalLeg(loaded, method), row);
  return { ...detail, pixels: await boxPixels(runId, loaded.legs.length - 1, row) };
}

export async function biasAt(
  input: OfChannel & { sceneTbK: number },
): Promise<TiePoint & { rangeK: [number, number] }> {
  if (!Number.isFinite(input.sceneTbK))
    throw new Error('Set sceneTbK to a brightness temperature in kelvin.');
  const loaded = await loadRun(input.runId);
  const leg = lastLeg(loaded);
  const channel = channelIndex(leg, input.channel);
  const { reason } = leg.channels[channel];
  if (reason) throw new Error(`${input.channel} has no bias in this run. ${reason}`);
  const { rangeK, at } = oceanBias(leg, channel, await runTerms(loaded), loaded.run.settings.seed);
  return { ...at(input.sceneTbK), rangeK };
}

export async function tiePoints({ runId }: OfRun): Promise<ChannelTiePoints[]> {
  return runTiePoints(await loadRun(runId));
}

export async function gainLines({
  runId,
  scenesK = USUAL_SCENES_K,
}: OfRun & { scenesK?: number[] }): Promise<GainLine[]> {
  if (!Array.isArray(scenesK) || !scenesK.every(Number.isFinite))
    throw new Error('Set scenesK to a list of brightness temperatures in kelvin, such as [150, 280].');
  return runGainLines(await loadRun(runId), scenesK);
}

const ROWS = {
  biases: ({ run, estimation: { model } }) => tables.biasRows({ run, model }),
  legs: ({ run }) => tables.legRows(run),
  budget: ({ run }) => tables.budgetRows(run),
  tolerances: ({ run }) => tables.toleranceRows(run),
  statistics: async (loaded) => tables.statisticsRows(await runStatistics(loaded)),
  tiepoints: async (loaded) => tables.tiePointRows(await runTiePoints(loaded)),
} satisfies Record<string, (loaded: LoadedRun) => tables.OutputRow[] | Promise<tables.OutputRow[]>>;

export type CsvTable = keyof typeof ROWS | 'boxes';

export async function csv({ runId, table }: OfRun & { table: CsvTable }): Promise<Blob> {
  oneOf('table', table, ['boxes', ...Object.keys(ROWS)]);
  const loaded = await loadRun(runId);
  if (table === 'boxes') return boxesToCsv(await getRunRecord(runId), lastLeg(loaded));
  return new Blob([tables.rowsToCsv(loaded.run, await ROWS[table](loaded))], { type: 'text/csv' });
}

export async function boxesArrow({ runId }: OfRun): Promise<Blob> {
  const loaded = await loadRun(runId);
  return boxesToArrow(loaded.run, lastLeg(loaded));
}

export async function report({ runId }: OfRun): Promise<Blob> {
  const loaded = await loadRun(runId);
  const [statistics, tiePoints] = [await runStatistics(loaded), await runTiePoints(loaded)];
  return new Blob([reportHtml(await getRunRecord(runId), lastLeg(loaded), statistics, tiePoints)], {
    type: 'text/html',
  });
}

export async function settings({ runId }: OfRun): Promise<Blob> {
  return settingsFile((await getRunRecord(runId)).run);
}

export async function comparison(runIds: [string, string]): Promise<Comparison> {
  const [first, second] = await Promise.all(runIds.map(getRunRecord));
  return compare(first, second);
}

export function correct(correction: Correction, context: TaskContext): Promise<FileReport[]> {
  return correctSensor(correction, context.progress);
}

const SENSOR_WRITERS = { csv: swathToCsv, arrow: swathToArrow };

export type SensorFormat = keyof typeof SENSOR_WRITERS;

export async function sensor(
  input: { sensor: string; format: SensorFormat },
  context: TaskContext,
): Promise<Blob> {
  const write = SENSOR_WRITERS[oneOf('format', input.format, ['csv', 'arrow'] as const)];
  const parts = sensorBlocks(input.sensor, context.progress);
  const first = await parts.next();
  if (first.done) throw new Error(`${input.sensor} has no pixels to save.`);
  async function* blocks(): AsyncGenerator<SwathBlock> {
    yield first.value.block;
    for await (const { block } of parts) yield block;
  }
  return write(input.sensor, first.value.channels, blocks());
}
