import type { CalibrateOptions } from '../science/calibration/settings';
import type { RunPlan } from '../engine/runs/run-plan';
import type * as Tasks from '../tasks/pairs';
import { allWithProgress, partOf } from './activity';
import { announce } from './changes';
import { intakeFinished } from './intake';
import { taskGroup, type CallOptions } from './pool';

const tasks = taskGroup<typeof Tasks>('pairs');

/** Stores the pairs that are not stored yet. A file found damaged is dropped from the plan, and the rest go on. */
export async function ensurePairs(options: CalibrateOptions, call: CallOptions): Promise<RunPlan> {
  await intakeFinished();
  for (;;) {
    const plan = await tasks.plan(options, { signal: call.signal });
    const finished = await allWithProgress(plan.pairJobs, call, tasks.pair);
    if (finished.every(Boolean)) return plan;
    announce('files');
  }
}

export async function countPairs({ legs }: RunPlan, call: CallOptions): Promise<number> {
  const counts = await allWithProgress(legs[legs.length - 1].granules, call, tasks.count);
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Pairs and averages, as the first `share` of a call's progress. */
export async function ensureBoxes(
  options: CalibrateOptions,
  call: CallOptions,
  share: number,
): Promise<RunPlan> {
  const plan = await ensurePairs(options, partOf(call, 0, 0.8 * share, 'Pairing pixels'));
  await allWithProgress(plan.sumJobs, partOf(call, 0.8 * share, share, 'Averaging boxes'), tasks.sum);
  return { ...plan, pairJobs: [], sumJobs: [] };
}
