import { compare, type Comparison } from '../../science/analysis/compare';
import {
  compareOutcomes,
  type MethodComparison,
  type MethodOutcome,
} from '../../science/analysis/compare-methods';
import { summariseChannels } from '../../science/calibration/summary';
import { METHODS } from '../../science/methods/methods';
import { getRunRecord } from '../../store/records';
import { argument, defineCall, type Context } from '../call';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun } from '../runs/stored-run';
import { finalLeg } from './run-analysis';

export const compareRuns = defineCall({
  takes: [argument('firstId', RUN_ID.schema), argument('secondId', RUN_ID.schema)],
  handle: async ({ firstId, secondId }): Promise<Comparison> =>
    compare(await getRunRecord(firstId), await getRunRecord(secondId)),
});

/** Every method's biases on the boxes of one run. */
export const compareMethods = defineCall({
  takes: [RUN_ID],
  async handle({ runId }, context: Context): Promise<MethodComparison> {
    const loaded = await loadRun(runId);
    const outcomes: MethodOutcome[] = [];
    for (const { id: method, label } of METHODS) {
      context.progress(outcomes.length / METHODS.length, label);
      const leg = await finalLeg(loaded, method);
      outcomes.push({ method, leg, summary: summariseChannels(leg, []) });
    }
    return compareOutcomes(outcomes);
  },
});
