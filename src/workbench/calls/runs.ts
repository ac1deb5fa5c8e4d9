import type { Run } from '../../science/calibration/run';
import type { CalibrateOptions, Pairing } from '../../science/calibration/settings';
import { deleteRun, getRunRecord, listRuns } from '../../store/records';
import type * as Tasks from '../../tasks/runs';
import { partOf } from '../activity';
import { announce } from '../changes';
import { countPairs, ensureBoxes, ensurePairs } from '../pairing';
import { taskGroup, type CallOptions } from '../pool';
import { tracked } from '../tracked';

const tasks = taskGroup<typeof Tasks>('runs');

/** Counts the reference pixels that have a partner, before any screening. */
export function match(pairing: Pairing & CallOptions): Promise<{ pairs: number }> {
  return tracked('Pairing pixels', pairing, async (options, call) => {
    const plan = await ensurePairs(options, partOf(call, 0, 0.9, ''));
    return { pairs: await countPairs(plan, partOf(call, 0.9, 1, '')) };
  });
}

/** Every box of two sensors with its verdict; or, with no pair, why and how near they came. */
export function matchUps(given: CalibrateOptions & CallOptions): Promise<Tasks.MatchUps> {
  return tracked('Finding match-ups', given, async (options, call) => {
    const plan = await ensureBoxes({ ...options, via: undefined }, call, 0.85);
    return tasks.matchUps(plan, partOf(call, 0.85, 1, 'Screening boxes'));
  });
}

export function calibrate(given: CalibrateOptions & CallOptions): Promise<Run> {
  return tracked('Calibrating', given, async (options, call) => {
    const plan = await ensureBoxes(options, call, 0.7);
    const run = await tasks.calibrate(plan, partOf(call, 0.7, 1, 'Predicting the target'));
    announce('runs');
    return run;
  });
}

/** The most recently used first. */
export function runs(): Promise<Run[]> {
  return listRuns();
}

export async function removeRun(runId: string): Promise<void> {
  await getRunRecord(runId);
  await deleteRun(runId);
  announce('runs');
}
