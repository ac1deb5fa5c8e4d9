import { landRegionsOf } from '../../science/analysis/scale-ends/land-regions';
import { boxesToArrow, boxesToCsv } from '../../formats/writers/box-table';
import { correctionRows } from '../../formats/writers/fault-tables';
import { reportHtml } from '../../formats/writers/report/report';
import * as tables from '../../formats/writers/run-tables';
import { settingsFile } from '../../formats/writers/settings-file';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import { oneOf } from '../../science/options/schema';
import { getRunRecord } from '../../store/records';
import { argument, defineCall } from '../call';
import { runFaults } from '../faults/run-faults';
import { constellationWith } from '../network/stored-constellation';
import { RUN_ID } from '../runs/saved-runs';
import { loadRun, type LoadedRun } from '../runs/stored-run';
import { landPointsOf } from './land-points';
import { runStatistics, runTiePoints } from './run-analysis';

const ROWS = {
  biases: ({ run, estimation: { model } }) => tables.biasRows({ run, model }),
  legs: ({ run }) => tables.legRows(run),
  budget: ({ run }) => tables.budgetRows(run),
  covariance: ({ run }) => tables.covarianceRows(run),
  tolerances: ({ run }) => tables.toleranceRows(run),
  statistics: async (loaded) => tables.statisticsRows(await runStatistics(loaded)),
  tiepoints: async (loaded) => tables.tiePointRows(await runTiePoints(loaded)),
  faults: async (loaded) =>
    correctionRows((await runFaults(loaded)).fit.channels.map(({ correction }) => correction)),
} satisfies Record<string, (loaded: LoadedRun) => tables.OutputRow[] | Promise<tables.OutputRow[]>>;

export type CsvTable = keyof typeof ROWS | 'boxes';

export const exportCsv = defineCall({
  takes: [RUN_ID, argument('table', oneOf(['boxes', ...Object.keys(ROWS)] as CsvTable[]))],
  async handle({ runId, table }): Promise<Blob> {
    const loaded = await loadRun(runId);
    if (table === 'boxes') return boxesToCsv(await getRunRecord(runId), lastLeg(loaded));
    return new Blob([tables.rowsToCsv(loaded.run, await ROWS[table](loaded))], { type: 'text/csv' });
  },
});

/** The `boxes` table as an Arrow IPC file. */
export const exportArrow = defineCall({
  takes: [RUN_ID],
  async handle({ runId }): Promise<Blob> {
    const loaded = await loadRun(runId);
    return boxesToArrow(loaded.run, lastLeg(loaded));
  },
});

/** One printable HTML file that needs nothing else. */
export const exportReport = defineCall({
  takes: [RUN_ID],
  async handle({ runId }): Promise<Blob> {
    const loaded = await loadRun(runId);
    const [statistics, tiePoints] = [await runStatistics(loaded), await runTiePoints(loaded)];
    const [record, constellation] = [await getRunRecord(runId), await constellationWith(runId)];
    return new Blob([reportHtml(record, lastLeg(loaded), statistics, tiePoints, constellation)], {
      type: 'text/html',
    });
  },
});

/** JSON whose `settings`, passed to `calibrate`, repeat the run. `addFiles` reads it too. */
export const exportSettings = defineCall({
  takes: [RUN_ID],
  handle: async ({ runId }): Promise<Blob> =>
    settingsFile((await getRunRecord(runId)).run, landRegionsOf(await landPointsOf(runId))),
});
