import * as v from 'valibot';
import { write } from '../../store/database';
import { getRunRecord } from '../../store/records';
import { argument, defineCall } from '../call';
import { RUN_ID } from '../runs/saved-runs';

/** An empty name gives the run back the one made from its settings. */
export const renameRun = defineCall({
  takes: [RUN_ID, argument('name', v.string('some text'))],
  async handle({ runId, name }): Promise<void> {
    await getRunRecord(runId);
    await write(async (transaction) => {
      const runs = transaction.objectStore('runs');
      const record = await runs.get(runId);
      if (record)
        await runs.put({ ...record, run: { ...record.run, name: name.trim() || undefined } }, runId);
    });
  },
});
