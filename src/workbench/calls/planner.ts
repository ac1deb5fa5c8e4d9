import type { Meeting } from '../../science/planner/meetings';
import type { PlanOptions, SatellitePair } from '../../science/planner/options';
import type { TransferStandard } from '../../science/planner/transfer-standards';
import type * as Tasks from '../../tasks/planner';
import { track } from '../activity';
import { intakeFinished } from '../intake';
import { taskGroup, type CallOptions } from '../pool';

const tasks = taskGroup<typeof Tasks>('planner');

function search<T>(
  label: string,
  given: PlanOptions & CallOptions,
  task: (options: PlanOptions, call: CallOptions) => Promise<T>,
): Promise<T> {
  const { signal, onProgress, ...options } = given ?? {};
  return track(label, { signal, onProgress }, async (call) => {
    await intakeFinished();
    return task(options, call);
  });
}

/** The satellites in the loaded element files. */
export function satellites(): Promise<Tasks.LoadedSatellite[]> {
  return tasks.satellites(undefined as never, { urgent: true });
}

/** Where two ground tracks cross. `a` and `b` are catalogue numbers in a loaded element file; time is `a`'s. */
export function crossings(options: PlanOptions & CallOptions): Promise<Tasks.Crossing[]> {
  return search('Finding crossings', options, tasks.crossings);
}

/** Where two swaths meet, what they would yield, and the times to download. */
export function planCampaign(options: PlanOptions & CallOptions): Promise<Tasks.Plan> {
  return search('Planning the campaign', options, tasks.plan);
}

/** The sensors that meet both `a` and `b` over open ocean, best first. */
export function transferStandards(options: PlanOptions & CallOptions): Promise<TransferStandard[]> {
  return search('Ranking transfer standards', options, tasks.transferStandards);
}

/** Both ground tracks and swaths, from `minutes` before `time` to as long after. */
export function groundTracks(
  options: SatellitePair & { time: string; minutes?: number },
): ReturnType<typeof Tasks.swaths> {
  return tasks.swaths({ ...options }, { urgent: true });
}

/** Both sensors' footprints in the middle of one meeting of a plan. */
export function footprints(
  options: SatellitePair & { meeting: Meeting },
): ReturnType<typeof Tasks.footprints> {
  return tasks.footprints({ ...options }, { urgent: true });
}
