import * as v from 'valibot';
import { boxesNetcdf } from '../../formats/writers/netcdf/boxes';
import { correctionNetcdf } from '../../formats/writers/netcdf/correction';
import { periodCorrections } from '../../science/analysis/period-correction';
import { PERIODS } from '../../science/analysis/periods';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { TiepointError } from '../../science/errors';
import { oneOf } from '../../science/options/schema';
import { getRunRecord } from '../../store/records';
import { argument, defineCall } from '../call';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun } from '../runs/stored-run';
import { runStatistics, runTiePoints } from './run-analysis';

/** The correction in the GSICS layout, by period; or the kept boxes, following CF. */
export const exportNetcdf = defineCall({
  takes: [RUN_ID, argument('table', oneOf(['correction', 'boxes']))],
  options: { period: v.optional(oneOf(PERIODS), 'month') },
  async handle({ runId, table, period }): Promise<Blob> {
    const [loaded, record] = [await loadRun(runId), await getRunRecord(runId)];
    const leg = lastLeg(loaded);
    if (table === 'boxes' && leg.boxes.length > 0) return boxesNetcdf(record, leg);
    if (!loaded.run.channels.some(({ n }) => n > 0))
      throw new TiepointError(
        'unsuitable',
        'This run has no bias to write. Its warnings say why, and what to change.',
      );
    const [tiePoints, statistics] = [await runTiePoints(loaded), await runStatistics(loaded)];
    const wholeRun = loaded.run.channels.map(({ name, uncertaintyK }) => ({
      uncertaintyK,
      tiePoints: tiePoints.find(({ channel }) => channel === name),
      gainUncertainty: statistics.find((channel) => channel.name === name)?.gainSlope?.uncertainty,
    }));
    return correctionNetcdf(record, periodCorrections(leg, period, wholeRun), period);
  },
});
