import { resolveSettings } from '../science/calibration/resolve-settings';
import type { CalibrateOptions } from '../science/calibration/settings';
import { granuleSums } from '../engine/runs/leg-boxes';
import { granulePairs } from '../engine/runs/pair-chunks';
import type { Granule } from '../engine/runs/pair-plan';
import { planRun, type RunPlan } from '../engine/runs/run-plan';
import { listFiles } from '../store/records';

export { storePairs as pair } from '../engine/runs/pair-chunks';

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
