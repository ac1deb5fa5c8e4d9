import { flatSettings, snakeCase, type RunWithModel } from '../../science/analysis/flat-settings';
import type { ChannelStatistics } from '../../science/analysis/statistics';
import type { ChannelTiePoints } from '../../science/analysis/tiepoints';
import type { Trend } from '../../science/analysis/trends';
import { correlationOf, type Run, type RunChannel } from '../../science/calibration/run';
import { toCsv, type CsvValue } from './csv';

/** Cells by column name. */
export type OutputRow = Record<string, CsvValue>;

/** Seven digits are far finer than any radiometer, and keep files short. */
export function rounded(value: CsvValue): CsvValue {
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(7)) : value;
}

/** What every row of every table says of its run. */
export function runColumns({ settings: { reference, via, target, method }, simulated }: Run): OutputRow {
  return { reference, via, target, method, simulated: String(simulated) };
}

/** The columns are those of any row, in order of appearance, after the run's own. */
export function rowsToCsv(run: Run, rows: OutputRow[]): string {
  const about = runColumns(run);
  const header = Object.keys(Object.assign({}, about, ...rows));
  const cells = rows.map((row) => header.map((name) => rounded(row[name] ?? about[name])));
  return toCsv(header, cells);
}

function biasCells(channel: RunChannel): OutputRow {
  return {
    channel: channel.name,
    n: channel.n,
    delta_k: channel.deltaK,
    std_k: channel.stdK,
    uncertainty_k: channel.uncertaintyK,
    source: channel.sources.join(' '),
    mean_tb_k: channel.meanTbK,
    frequency_step_k: channel.frequencyStepK,
    angle_step_k: channel.angleStepK,
    reference_single_difference_k: channel.singleDifferences?.referenceK,
    target_single_difference_k: channel.singleDifferences?.targetK,
    method_error_k: channel.methodErrorK,
    reason: channel.reason,
  };
}

export function biasRows({ run, model }: RunWithModel): OutputRow[] {
  const provenance = {
    run_id: run.id,
    version: run.appVersion,
    ...flatSettings({ run, model }),
    algorithm: run.algorithm,
  };
  return run.channels.map((channel) => ({ ...biasCells(channel), ...provenance }));
}

export function legRows({ legs }: Run): OutputRow[] {
  return legs.flatMap(({ reference, target, channels }) =>
    channels.map((channel) => ({
      leg_reference: reference.label,
      leg_target: target.label,
      ...biasCells(channel),
    })),
  );
}

export function budgetRows({ channels }: Run): OutputRow[] {
  return channels.map(({ name, deltaK, uncertaintyK, budget = [], advice }) => ({
    channel: name,
    delta_k: deltaK,
    uncertainty_k: uncertaintyK,
    ...Object.fromEntries(budget.map(({ id, sigmaK }) => [`sigma_${snakeCase(id)}_k`, sigmaK])),
    ...(advice && { advice }),
  }));
}

export function covarianceRows({ channels, covarianceK2 = [] }: Run): OutputRow[] {
  return covarianceK2.flatMap((row, a) =>
    row.map((value, b) => ({
      channel: channels[a].name,
      other_channel: channels[b].name,
      covariance_k2: value,
      correlation: correlationOf(covarianceK2, a, b),
    })),
  );
}

export function toleranceRows({ legs }: Run): OutputRow[] {
  return legs.flatMap(({ reference, target, channels, tolerances }) =>
    tolerances.flatMap((step) =>
      channels.map(({ name }, channel) => ({
        leg_reference: reference.label,
        leg_target: target.label,
        channel: name,
        varied: snakeCase(step.varied),
        max_km: step.maxKm,
        max_minutes: step.maxMinutes,
        pairs: step.pairs,
        kept: step.kept,
        delta_k: step.deltaK[channel],
      })),
    ),
  );
}

export function tiePointRows(table: ChannelTiePoints[]): OutputRow[] {
  return table.flatMap(({ channel, points }) =>
    points.map((point) => ({
      channel,
      scene_tb_k: point.sceneTbK,
      delta_k: point.deltaK,
      uncertainty_k: point.uncertaintyK,
      valid_min_k: points[0].sceneTbK,
      valid_max_k: points[points.length - 1].sceneTbK,
      n: point.n,
      surface: point.source,
    })),
  );
}

function trendCells(name: string, unit: string, trend?: Trend): OutputRow {
  return {
    [`${name}_${unit}`]: trend?.value,
    [`${name}_error_${unit}`]: trend?.error,
    [`${name}_uncertainty_${unit}`]: trend?.uncertainty,
  };
}

export function statisticsRows(statistics: ChannelStatistics[]): OutputRow[] {
  return statistics.map(({ gain, gaussian, correlation, ...channel }) => ({
    channel: channel.name,
    n: channel.n,
    delta_k: channel.deltaK,
    sampling_error_k: channel.errorK,
    median_k: channel.medianK,
    std_k: channel.stdK,
    gaussian_mean_k: gaussian?.mean,
    gaussian_std_k: gaussian?.std,
    v_h_correlation: correlation?.r,
    pivot_tb_k: gain.pivot,
    offset_k: gain.offset,
    offset_error_k: Math.sqrt(gain.offsetVariance),
    offset_slope_covariance_k: gain.covariance,
    ...trendCells('slope', 'k_per_k', channel.gainSlope),
    ...trendCells('scan_ramp', 'k_per_pixel', channel.scanRamp),
    ...trendCells('pass_offset', 'k', channel.passOffset),
    ...trendCells('drift', 'k_per_year', channel.drift),
  }));
}
