import { flatSettings } from '../../science/analysis/flat-settings';
import { loopRoutes, type Constellation } from '../../science/analysis/network/constellation';
import { toCsv } from './csv';
import { rounded, type OutputRow } from './run-tables';

function biasRows({ rows, period, settings, model, appVersion, algorithm }: Constellation): OutputRow[] {
  // `start` and `end` are the rows' own columns, so the settings of those names take others.
  const { start, end, ...flat } = flatSettings({ run: { settings: { ...settings, target: '' } }, model });
  const chosen = Object.entries(flat).filter(([name]) => !['reference', 'via', 'target'].includes(name));
  return rows.map((row) => ({
    ...{ target: row.target, channel: row.channel, period, start: row.start, mean_time: row.time, n: row.n },
    ...{ delta_k: row.deltaK, uncertainty_k: row.uncertaintyK, mean_tb_k: row.meanTbK, route: row.route },
    ...{ single_delta_k: row.single?.deltaK, single_uncertainty_k: row.single?.uncertaintyK },
    ...{
      reason: row.reason,
      run_id: row.runId,
      version: appVersion,
      algorithm,
      window_start: start,
      window_end: end,
    },
    ...Object.fromEntries(chosen),
  }));
}

const trendRows = ({ trends }: Constellation): OutputRow[] =>
  trends.map(({ target, channel, points, step, ...trend }) => ({
    ...{ target, channel, periods: points.length },
    drift_k_per_year: trend.driftKPerYear,
    drift_error_k_per_year: trend.driftErrorKPerYear,
    drift_stands_out: String(trend.driftStandsOut ?? false),
    ...{ step_time: step?.time, step_k: step?.sizeK, step_error_k: step?.errorK, season_k: trend.seasonK },
  }));

const linkRows = ({ links }: Constellation): OutputRow[] =>
  links.flatMap(({ reference, target, matching, start, runId, channels }) =>
    channels.map(({ name, n, deltaK, uncertaintyK }) => ({
      ...{ link_reference: reference, link_target: target, matching, start, channel: name, n },
      ...{ delta_k: deltaK, uncertainty_k: uncertaintyK, run_id: runId },
    })),
  );

const closureRows = ({ loops }: Constellation): OutputRow[] =>
  loops.flatMap((loop) =>
    loop.channels.map(({ name, closureK, errorK, standsOut }) => ({
      ...{
        first_route: loopRoutes(loop)[0],
        second_route: loopRoutes(loop)[1],
        start: loop.start,
        channel: name,
      },
      ...{ closure_k: closureK, error_k: errorK, stands_out: String(standsOut) },
    })),
  );

export const CONSTELLATION_TABLES = {
  biases: biasRows,
  trends: trendRows,
  links: linkRows,
  closure: closureRows,
};

export type ConstellationTableName = keyof typeof CONSTELLATION_TABLES;

export function constellationCsv(constellation: Constellation, table: ConstellationTableName): string {
  const about = { reference: constellation.reference, simulated: String(constellation.simulated) };
  const rows = CONSTELLATION_TABLES[table](constellation).map((row) => ({ ...about, ...row }));
  return toCsv(
    Object.keys(rows[0] ?? about),
    rows.map((row) => Object.values(row).map(rounded)),
  );
}
