import { swathToCsv } from '../../formats/writers/swath-csv';
import { zipped } from '../../formats/writers/zip';
import type { CampaignOptions } from '../../science/simulator/campaign';
import { EXAMPLES, type ExampleName } from '../../science/simulator/examples';
import { pixelCount, planGranules, type Granule } from '../../science/simulator/granules';
import { granuleName, makeSwath, simulatedLabel } from '../../science/simulator/make-swath';
import { resolveCampaign, type ResolvedCampaign } from '../../science/simulator/resolve-campaign';
import type { SimulatedSensor } from '../../science/simulator/sensor';
import { inMemorySwath } from '../../science/swath/in-memory';
import type { FileRecord, FileReport } from '../../store/file-record';
import { reportOf } from '../../store/file-reports';
import { keyOf } from '../../store/hash';
import { listFiles, setPreference, updateFiles } from '../../store/records';
import type { Context } from '../call';
import { addSwath } from '../files/ingest';
import { withLabel } from '../files/labels';
import { loadModel } from '../model/load-model';

const TAG_LENGTH = 6;

/** What is remembered of a simulated sensor, under the label that it was made with. */
export interface Truth {
  sensor: SimulatedSensor;
  startMs: number;
}

export const truthKey = (label: string): string => `simulated/1/${label}`;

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

/** The user may have relabelled a sensor since it was first simulated. */
function currentLabel(madeAs: string, records: FileRecord[]): string {
  return records.find(({ swath }) => swath?.sensor.id === madeAs)?.sensor ?? madeAs;
}

export async function planGranuleFiles(options: CampaignOptions | ExampleName): Promise<CampaignPlan> {
  const campaign = resolveCampaign(typeof options === 'string' ? EXAMPLES[options] : options);
  await loadModel(campaign.model);
  const granules = planGranules(campaign);
  const tag = typeof options === 'string' ? options : (await keyOf(campaign)).slice(0, TAG_LENGTH);
  const made = new Map(
    (await listFiles()).filter(({ madeHere }) => madeHere).map((file) => [file.name, file]),
  );
  const message = 'This orbit was simulated before, so it is counted once.';
  const files = granules.map((granule) => {
    const known = made.get(granuleName(campaign, granule, tag));
    return { granule, existing: known && { ...reportOf(known), status: 'duplicate' as const, message } };
  });
  const labels = campaign.sensors.map((sensor) =>
    currentLabel(simulatedLabel(sensor, tag), [...made.values()]),
  );
  return { campaign, tag, labels, pixels: pixelCount(campaign, granules), files };
}

export async function storeGranule({
  campaign,
  tag,
  granule,
  label,
}: GranuleJob & { label: string }): Promise<FileReport> {
  const { name, info, block } = makeSwath(campaign, granule, await loadModel(campaign.model), tag);
  const truth: Truth = { sensor: campaign.sensors[granule.sensor], startMs: campaign.startMs };
  await setPreference(truthKey(info.sensor.label), truth);
  const report = await addSwath(name, inMemorySwath(info, [block]));
  if (label !== report.sensor) await updateFiles([report.id], (record) => withLabel(record, label));
  return { ...report, sensor: label };
}

export async function granuleCsv({ campaign, tag, granule }: GranuleJob): Promise<File> {
  const { name, info, block } = makeSwath(campaign, granule, await loadModel(campaign.model), tag);
  const text = await swathToCsv(info.sensor.label, info.grids[0].channels, [block]);
  return new File([text], `${name}.csv`, { type: text.type });
}

export function zipFiles(files: File[], { progress }: Context): Promise<Blob> {
  return zipped(new Map(files.map((file) => [file.name, file])), progress);
}
