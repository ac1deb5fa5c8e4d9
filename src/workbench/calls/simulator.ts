import type { Axis } from '../../science/analysis/axes';
import type { CampaignOptions } from '../../science/simulator/campaign';
import type { FileReport } from '../../store/file-record';
import type * as Tasks from '../../tasks/simulator';
import { allWithProgress, partOf, track } from '../activity';
import { announce } from '../changes';
import { asIntake } from '../intake';
import { taskGroup, type CallOptions } from '../pool';

const tasks = taskGroup<typeof Tasks>('simulator');
/** At up to 300 bytes a row, well within the 4 GB of a zip. */
const MAX_EXPORTED_PIXELS = 10e6;

export interface SimulatedCampaign {
  /** The labels to calibrate, in the order of the sensors given. */
  sensors: string[];
  pixels: number;
  files: FileReport[];
}

function addCampaign(options: CampaignOptions | 'example', given?: CallOptions): Promise<SimulatedCampaign> {
  const label = options === 'example' ? 'Simulating the example' : 'Simulating orbits';
  const work = track(label, given, async (call) => {
    const { campaign, tag, labels, pixels, files } = await tasks.plan(options, call);
    const reports = await allWithProgress(
      files,
      call,
      async ({ granule, existing }, ofFile) => existing ?? tasks.store({ campaign, tag, granule }, ofFile),
    );
    return { sensors: labels, pixels, files: reports };
  });
  return asIntake(work).finally(() => announce('files'));
}

/** Adds a simulated day of WindSat and TMI with known offsets. A second call adds nothing. */
export async function loadExample(options?: CallOptions): Promise<FileReport[]> {
  return (await addCampaign('example', options)).files;
}

/** Simulates a campaign and adds its orbits as files. The same options always give the same files. */
export function simulateCampaign(given: CampaignOptions & CallOptions): Promise<SimulatedCampaign> {
  const { signal, onProgress, ...options } = given ?? {};
  return addCampaign(options, { signal, onProgress });
}

/** The same campaign as a zip with one CSV for each orbit, which `addFiles` reads. Nothing is stored. */
export function exportCampaign(given: CampaignOptions & CallOptions): Promise<Blob> {
  const { signal, onProgress, ...options } = given ?? {};
  return track('Writing simulated orbits', { signal, onProgress }, async (call) => {
    const { campaign, tag, files, pixels } = await tasks.plan(options, call);
    if (pixels > MAX_EXPORTED_PIXELS) {
      throw new Error(
        `One zip holds at most ${MAX_EXPORTED_PIXELS / 1e6} million pixels. Shorten or thin the campaign.`,
      );
    }
    const tables = await allWithProgress(files, partOf(call, 0, 0.9, 'Simulating'), ({ granule }, ofFile) =>
      tasks.csv({ campaign, tag, granule }, ofFile),
    );
    return tasks.zip(tables, partOf(call, 0.9, 1, 'Packing'));
  });
}

/** What a perfect calibration would find. Undefined unless the run's reference and target were simulated here. */
export function plantedOffsets(runId: string): Promise<Tasks.Planted | undefined> {
  return tasks.planted(runId, { urgent: true });
}

/** The bins of `breakdown`, each with the ΔTb that was planted in its boxes. */
export function plantedBreakdown(
  runId: string,
  options: { channel: string; by: Axis; minCount?: number },
): Promise<Tasks.PlantedBin[]> {
  return tasks.plantedBreakdown({ ...options, runId }, { urgent: true });
}
