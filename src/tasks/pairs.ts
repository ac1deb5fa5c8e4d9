import { resolveSettings } from '../calibration/resolve-settings';
import type { CalibrateOptions } from '../calibration/settings';
import { granuleSums } from '../pipeline/leg-boxes';
import { granulePairs } from '../pipeline/pair-chunks';
import type { Granule } from '../pipeline/pair-plan';
import { planRun, type RunPlan } from '../pipeline/run-plan';
import { listFiles } from '../store/records';

export { storePairs as pair } from '../pipeline/pair-chunks';

export async function plan(options: CalibrateOptions): Promise<RunPlan> {
  const settings = resolveSettings(options);
  return planRun(await listFiles(), settings);
}

export async function sum({ granule, boxing }: RunPlan['sumJobs'][number]): Promise<void> {
  await granuleSums(granule, boxing);
}

export async function count(granule: Granule): Promise<number> {
  return (await granulePairs(granule)).reduce((total, { distanceKm }) => total + distanceKm.length, 0);
}
