import * as v from 'valibot';
import type { Run } from '../../science/calibration/run';
import { TiepointError } from '../../science/errors';
import { deleteRun, getRunRecord, listRuns } from '../../store/records';
import { argument, defineCall } from '../call';

export const RUN_ID = argument('runId', v.string('an id from calibrate() or runs()'));

/** The most recently used first. */
export const runs = defineCall({ handle: listRuns });

export const removeRun = defineCall({
  takes: [RUN_ID],
  async handle({ runId }): Promise<void> {
    await getRunRecord(runId);
    await deleteRun(runId);
  },
});

/** Guards whatever would run today's model or screens on a stored run's boxes. */
export function requireCurrent(run: Run, wanted: string): void {
  if (!run.earlierVersion) return;
  throw new TiepointError(
    'earlier-version',
    `This run was made by an earlier version of Tiepoint, so ${wanted} would mix the figures of two versions. Calibrate again first.`,
    { runId: run.id },
  );
}
