import { perPixel } from '../../formats/writers/swath-columns';
import { periodForSpan, type Period } from '../../science/analysis/periods';
import { summariseCold, type ColdReference } from '../../science/analysis/scale-ends/cold-reference';
import { coldChannels, ColdSamples } from '../../science/analysis/scale-ends/cold-samples';
import { clearOceanRows } from '../../science/collocation/pixel-screen';
import { spreadRows, takeRows } from '../../science/numerics/columns';
import { recentValues } from '../../science/numerics/recent-values';
import type { Model, ResolvedModel } from '../../science/physics/model';
import type { SwathRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { ancillaryFiles, filesOfSensor, identityOf } from '../../store/sensor-list';
import type { Context } from '../call';
import { knownScenes } from '../files/pixel-scenes';
import { sensorBlocks } from '../files/sensor-files';
import { loadModel } from '../model/load-model';

/** Neighbouring pixels share their ancillary state, so simulating more of a block would add only time. */
const SIMULATED_PER_BLOCK = 4000;

/** Reads every file of one sensor. Without a `period`, it takes one that suits their span. */
async function readFiles(
  records: SwathRecord[],
  period: Period | undefined,
  model: ResolvedModel,
  progress: (fraction: number) => void,
): Promise<ColdReference> {
  const sensor = identityOf(records);
  const spanMs = Math.max(...records.map(({ end }) => Date.parse(end))) - Date.parse(records[0].start);
  const suited = periodForSpan(spanMs);
  // An hour holds too little ocean.
  const chosen = period ?? (suited === 'hour' ? 'day' : suited);
  let samples: ColdSamples | undefined;
  for await (const { channels, block } of sensorBlocks(sensor.label, progress)) {
    const timeMs = perPixel(block, (scan) => block.scanTimeMs[scan]);
    const rows = clearOceanRows(channels, block, sensor.instrument).filter((row) =>
      Number.isFinite(timeMs[row]),
    );
    if (rows.length === 0) continue;
    samples ??= new ColdSamples(coldChannels(channels, block, sensor.instrument, model), chosen, model);
    const used = samples.channels.map(({ name }) => channels.findIndex((channel) => channel.name === name));
    const some = spreadRows(rows.length, SIMULATED_PER_BLOCK);
    const scenes = await knownScenes(block, takeRows(rows, some));
    samples.add({
      timeMs: takeRows(timeMs, rows),
      tbK: used.map((at) => takeRows(block.tbK[at], rows)),
      eiaDeg: used.map((at) => takeRows(block.eiaDeg[at], rows)),
      // The coldest scenes are clear, so unknown cloud is taken as none.
      known: {
        rows: some,
        scenes: { ...scenes, cloudMm: Float64Array.from(scenes.cloudMm, (mm) => mm || 0) },
      },
    });
  }
  return summariseCold(sensor, samples ?? new ColdSamples([], chosen, model));
}

export interface ColdOptions {
  sensor: string;
  period?: Period;
  model?: Model;
}

/** Reading a sensor's every pixel is slow, and a view asks for the same one again and again. */
const remembered = recentValues<Promise<ColdReference>>(8);

export async function readColdReference(
  { period, ...options }: ColdOptions,
  context: Context,
): Promise<ColdReference> {
  const [records, model] = [await listFiles(), await loadModel(options.model)];
  const files = filesOfSensor(records, options.sensor);
  const key = [
    files[0].swath.sensor,
    [...files, ...ancillaryFiles(records)].map(({ dataKey }) => dataKey),
    period,
    model,
  ];
  return remembered(JSON.stringify(key), () => readFiles(files, period, model, context.progress));
}
