import { correctBlock, type CorrectionKind, type Curve } from '../../science/analysis/correction';
import { TiepointError } from '../../science/errors';
import { allChannels } from '../../science/swath/grids';
import { inMemorySwath } from '../../science/swath/in-memory';
import type { SwathBlock, SwathSource } from '../../science/swath/swath';
import type { FileReport } from '../../store/file-record';
import type { Context } from '../call';
import { addSwath } from '../files/ingest';
import { sensorFiles, withSwath } from '../files/sensor-files';
import { loadRun, type LoadedRun } from '../runs/stored-run';
import { runTiePoints } from './run-analysis';

export interface Correction {
  runId: string;
  /** The sensor to correct, and the label of its corrected copy. */
  sensor: string;
  label: string;
  kind: CorrectionKind;
}

async function curvesOf(loaded: LoadedRun, kind: CorrectionKind): Promise<Map<string, Curve>> {
  if (kind === 'tiepoints') {
    return new Map((await runTiePoints(loaded)).map(({ channel, points }) => [channel, points]));
  }
  const usable = loaded.run.channels.filter(({ n }) => n > 0);
  return new Map(usable.map(({ name, meanTbK, deltaK }) => [name, [{ sceneTbK: meanTbK, deltaK }]]));
}

async function correctedGrids(source: SwathSource, curves: Map<string, Curve>): Promise<SwathBlock[]> {
  const grids: SwathBlock[] = [];
  for (const [grid, { channels, scanCount }] of source.info.grids.entries()) {
    grids.push(correctBlock(await source.block(grid, { start: 0, end: scanCount }), channels, curves));
  }
  return grids;
}

/** Stores a corrected copy of each of a sensor's files. The originals stay as they are. */
export async function correctSensor(
  { runId, sensor, label, kind }: Correction,
  { progress }: Context,
): Promise<FileReport[]> {
  const [loaded, records] = [await loadRun(runId), await sensorFiles(sensor)];
  const { settings, simulated } = loaded.run;
  const curves = await curvesOf(loaded, kind);
  const names = allChannels(records.map(({ swath }) => swath)).map(({ name }) => name);
  const untouched = names.filter((name) => !curves.has(name));
  if (untouched.length === names.length) {
    throw new TiepointError(
      'unsuitable',
      `This run has a bias for no channel of ${sensor}. Choose a run that has it as the target.`,
    );
  }
  const warnings = [
    `Corrected to ${settings.reference} by the ${kind === 'mean' ? 'mean biases' : 'tie points'} of run ${runId}.`,
    ...(sensor === settings.target ? [] : [`That run measured ${settings.target}, not ${sensor}.`]),
    ...(untouched.length > 0 ? [`Left as observed, for want of a bias: ${untouched.join(', ')}.`] : []),
  ];
  const reports: FileReport[] = [];
  for (const record of records) {
    progress(reports.length / records.length);
    const grids = await withSwath(record, (source) => correctedGrids(source, curves));
    // A correction that rests on simulated data makes simulated data.
    const identity = { ...record.swath.sensor, label, simulated: simulated || record.swath.sensor.simulated };
    const copy = inMemorySwath({ ...record.swath, sensor: identity }, grids);
    reports.push(await addSwath(`${record.name} (corrected)`, copy, warnings));
  }
  return reports;
}
