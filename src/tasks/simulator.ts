import { AXIS_IDS, type Axis } from '../science/analysis/axes';
import { axisValues, channelIndex } from '../science/analysis/axis-values';
import { breakDown, type Bin } from '../science/analysis/breakdown';
import { checkBinning, oneOf } from '../science/analysis/check-options';
import { swathToCsv } from '../formats/writers/swath-csv';
import { zipped } from '../formats/writers/zip';
import { mean } from '../science/numerics/moments';
import { addSwath } from '../engine/files/ingest';
import { loadModel } from '../engine/model/load-model';
import { loadRun } from '../engine/runs/stored-run';
import { EXAMPLE, type CampaignOptions } from '../science/simulator/campaign';
import { isFaulty, type Faults } from '../science/simulator/faults';
import { pixelCount, planGranules, type Granule } from '../science/simulator/granules';
import { granuleName, makeSwath, simulatedLabel } from '../science/simulator/make-swath';
import { plantedDeltaK } from '../science/simulator/planted';
import { resolveCampaign, type ResolvedCampaign } from '../science/simulator/resolve-campaign';
import type { SimulatedSensor } from '../science/simulator/sensor';
import type { FileReport } from '../store/file-record';
import { reportOf } from '../store/file-reports';
import { keyOf } from '../store/hash';
import { getPreference, listFiles, setPreference } from '../store/records';
import { inMemorySwath } from '../science/swath/in-memory';
import type { TaskContext } from './context';

const TAG_LENGTH = 6;

/** What is remembered of a simulated sensor, under its label. */
interface Truth {
  sensor: SimulatedSensor;
  startMs: number;
}

const truthKey = (label: string): string => `simulated/1/${label}`;

export interface CampaignPlan {
  campaign: ResolvedCampaign;
  tag: string;
  labels: string[];
  pixels: number;
  /** `existing` is the report of a file that an earlier call made. */
  files: { granule: Granule; existing?: FileReport }[];
}

export interface GranuleJob {
  campaign: ResolvedCampaign;
  tag: string;
  granule: Granule;
}

export interface Planted {
  /** `deltaK` has the sign of the run's: the amount to add to the target. NaN where the run has no result. */
  channels: { name: string; deltaK: number }[];
  faults: Faults;
  /** Why the run should not find exactly this. */
  note?: string;
}

export interface PlantedBin extends Bin {
  plantedK: number;
}

export async function plan(options: CampaignOptions | 'example'): Promise<CampaignPlan> {
  const campaign = resolveCampaign(options === 'example' ? EXAMPLE : options);
  await loadModel(campaign.model);
  const granules = planGranules(campaign);
  const tag = options === 'example' ? options : (await keyOf(campaign)).slice(0, TAG_LENGTH);
  const made = new Map(
    (await listFiles()).filter(({ madeHere }) => madeHere).map((file) => [file.name, file]),
  );
  const message = 'This orbit was simulated before, so it is counted once.';
  const files = granules.map((granule) => {
    const known = made.get(granuleName(campaign, granule, tag));
    return { granule, existing: known && { ...reportOf(known), status: 'duplicate' as const, message } };
  });
  const labels = campaign.sensors.map((sensor) => simulatedLabel(sensor, tag));
  return { campaign, tag, labels, pixels: pixelCount(campaign, granules), files };
}

export async function store({ campaign, tag, granule }: GranuleJob): Promise<FileReport> {
  const { name, info, block } = makeSwath(campaign, granule, await loadModel(campaign.model), tag);
  const truth: Truth = { sensor: campaign.sensors[granule.sensor], startMs: campaign.startMs };
  await setPreference(truthKey(info.sensor.label), truth);
  return addSwath(name, inMemorySwath(info, [block]));
}

export async function csv({ campaign, tag, granule }: GranuleJob): Promise<File> {
  const { name, info, block } = makeSwath(campaign, granule, await loadModel(campaign.model), tag);
  const text = await swathToCsv(info.sensor.label, info.grids[0].channels, [block]);
  return new File([text], `${name}.csv`, { type: text.type });
}

export function zip(files: File[], { progress }: TaskContext): Promise<Blob> {
  return zipped(new Map(files.map((file) => [file.name, file])), progress);
}

async function plantedBoxes(runId: string): Promise<{ faults: Faults; deltaK: Float64Array[] } | undefined> {
  const { run, legs, estimation } = await loadRun(runId);
  const truth = await getPreference<Truth>(truthKey(run.legs[legs.length - 1].target.label));
  if (!truth) return undefined;
  const deltaK = plantedDeltaK(truth.sensor, truth.startMs, legs[legs.length - 1], estimation.model);
  return { faults: truth.sensor.faults, deltaK };
}

export async function planted(runId: string): Promise<Planted | undefined> {
  const { run, legs } = await loadRun(runId);
  const { label } = run.legs[0].reference;
  const [reference, boxes] = [await getPreference<Truth>(truthKey(label)), await plantedBoxes(runId)];
  if (!reference || !boxes) return undefined;
  const campaignOf = (sensor: string): string | undefined => sensor.split(' ').at(-1);
  const note =
    campaignOf(label) !== campaignOf(run.legs[legs.length - 1].target.label)
      ? 'The two sensors come from different simulations, which may not share their weather.'
      : isFaulty(reference.sensor.faults)
        ? 'The reference has faults too. They add to what is found; only the target’s are shown as planted.'
        : undefined;
  const channels = legs[legs.length - 1].channels.map(({ name }, c) => ({
    name,
    deltaK: mean(boxes.deltaK[c]),
  }));
  return { channels, faults: boxes.faults, note };
}

export async function plantedBreakdown(input: {
  runId: string;
  channel: string;
  by: Axis;
  minCount?: number;
}): Promise<PlantedBin[]> {
  const { runId, ...options } = input;
  oneOf('by', options.by, AXIS_IDS);
  checkBinning(options);
  const boxes = await plantedBoxes(runId);
  if (!boxes) throw new Error('The target of this run was not simulated here. Use breakdown() instead.');
  const { legs } = await loadRun(runId);
  const leg = legs[legs.length - 1];
  const channel = channelIndex(leg, options.channel);
  const values = axisValues(leg, channel, options.by);
  return breakDown(leg, channel, options.by, { minCount: options.minCount }).bins.map((bin) => {
    const inBin = (_: number, row: number): boolean =>
      values[row] === bin.from || (values[row] > bin.from && values[row] < bin.to);
    return { ...bin, plantedK: mean(boxes.deltaK[channel].filter(inBin)) };
  });
}
