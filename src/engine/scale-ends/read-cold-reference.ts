import { perPixel } from '../../formats/writers/swath-columns';
import { periodForSpan, type Period } from '../../science/analysis/periods';
import {
  AMPLE_PIXELS,
  summariseCold,
  type ColdReference,
} from '../../science/analysis/scale-ends/cold-reference';
import { coldChannels, ColdSamples } from '../../science/analysis/scale-ends/cold-samples';
import { clearOceanRows } from '../../science/collocation/pixel-screen';
import { spreadRows, takeRows, type Table } from '../../science/numerics/columns';
import { YEAR_MS } from '../../science/numerics/durations';
import { recentValues } from '../../science/numerics/recent-values';
import { concatenateTables, gatherTable } from '../../science/numerics/tables';
import { holds, intervalOf, type Interval, type TimeWindow } from '../../science/options/time-window';
import type { Model, ResolvedModel } from '../../science/physics/model';
import { climateOf } from '../../science/state/climate';
import type { FileRecord, SwathRecord } from '../../store/file-record';
import { listFiles } from '../../store/records';
import { ancillaryFiles, filesOfSensor, identityOf, readingsOf } from '../../store/sensor-list';
import type { Context } from '../call';
import { analysisName } from '../files/analysis-name';
import { knownScenes } from '../files/pixel-scenes';
import { sensorBlocks } from '../files/sensor-files';
import { loadModel } from '../model/load-model';
import { ancillaryFor, filesInWindow, requireObserving } from '../runs/window-files';

/** Neighbouring pixels share their ancillary state, so simulating more of a block would add only time. */
const SIMULATED_PER_BLOCK = 4000;

/** Enough to tell a block's climate. */
const CLIMATE_SHARE = 0.05;

function suitedPeriod(records: SwathRecord[]): Period {
  const spanMs = Math.max(...records.map(({ end }) => Date.parse(end))) - Date.parse(records[0].start);
  const pixels = records.reduce((sum, { channels }) => sum + (channels?.[0]?.valid ?? 0), 0);
  const years = spanMs / YEAR_MS;
  if (years > 3 && pixels / (12 * years) < AMPLE_PIXELS) return 'year';
  const suited = periodForSpan(spanMs);
  // An hour holds too little ocean.
  return suited === 'hour' ? 'day' : suited;
}

/** Reads every file of one sensor. Without a `period`, it takes one that suits their span. */
async function readFiles(
  records: SwathRecord[],
  ancillary: FileRecord[],
  { period, interval }: { period?: Period; interval: Interval },
  model: ResolvedModel,
  progress: (fraction: number) => void,
): Promise<ColdReference> {
  const sensor = identityOf(records);
  const chosen = period ?? suitedPeriod(records);
  const [seen, analyses]: [Table[], Set<string>] = [[], new Set()];
  let samples: ColdSamples | undefined;
  for await (const { channels, block } of sensorBlocks(sensor.label, progress)) {
    const timeMs = perPixel(block, (scan) => block.scanTimeMs[scan]);
    const rows = clearOceanRows(channels, block, sensor.instrument).filter((row) =>
      holds(interval, timeMs[row]),
    );
    if (rows.length === 0) continue;
    samples ??= new ColdSamples(coldChannels(channels, block, sensor.instrument, model), chosen, model);
    const used = samples.channels.map(({ name }) => channels.findIndex((channel) => channel.name === name));
    const some = spreadRows(rows.length, SIMULATED_PER_BLOCK);
    const scenes = await knownScenes(block, takeRows(rows, some));
    const { sstC, windMs, vapourMm } = scenes;
    const state = { sstC, windMs, vapourMm, latDeg: takeRows(block.latDeg, takeRows(rows, some)) } as Table;
    seen.push(gatherTable(state, spreadRows(some.length, Math.ceil(CLIMATE_SHARE * some.length))));
    analyses.add(analysisName(block.fields, ancillary));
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
  const { sstC, windMs, vapourMm, latDeg } = concatenateTables(seen);
  return {
    ...summariseCold(sensor, samples ?? new ColdSamples([], chosen, model)),
    climate:
      samples &&
      climateOf(sensor.label, [...analyses].sort().join(' or '), { sstC, windMs, vapourMm, latDeg }),
  };
}

export interface ColdOptions extends TimeWindow {
  sensor: string;
  period?: Period;
  model?: Model;
}

/** Reading a sensor's every pixel is slow, and a view asks for the same one again and again. */
const remembered = recentValues<Promise<ColdReference>>(8);

export async function readColdReference(
  { period, start, end, ...options }: ColdOptions,
  context: Context,
): Promise<ColdReference> {
  const [records, model] = [await listFiles(), await loadModel(options.model)];
  requireObserving(records, options.sensor, { start, end }, 'unsuitable');
  const files = filesInWindow(filesOfSensor(records, options.sensor), { start, end });
  const key = [
    files[0].swath.sensor,
    readingsOf([...files, ...ancillaryFiles(records)]),
    period,
    model,
    start,
    end,
  ];
  return remembered(JSON.stringify(key), () =>
    readFiles(
      files,
      ancillaryFor(files, records),
      { period, interval: intervalOf({ start, end }) },
      model,
      context.progress,
    ),
  );
}
