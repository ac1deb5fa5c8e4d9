/** The correction in the sense that GSICS gives it: monitored = offset + slope × reference. */

import type { Leg } from '../calibration/leg';
import type { RunChannel } from '../calibration/run';
import { takeRows } from '../numerics/columns';
import { mean, quantile } from '../numerics/moments';
import { summarise } from './breakdown';
import { periodAround, type Period } from './periods';
import { finiteRows, groupRows } from './resampling';
import type { ChannelTiePoints } from './tiepoints';

/** One channel in one period. Errors are 1σ, of the whole budget. All but `n` are NaN where there is no box. */
export interface LinearCorrection {
  n: number;
  slope: number;
  offsetK: number;
  slopeError: number;
  offsetErrorK: number;
  covarianceK: number;
  /** Monitored − reference at the standard scene: the opposite of ΔTb. */
  biasK: number;
  biasErrorK: number;
}

export interface PeriodCorrections {
  /** Those that hold a box. The first and last are cut to the span of the boxes. */
  periods: { meanMs: number; fromMs: number; toMs: number }[];
  channels: {
    /** The mean Tb that the reference predicts, over the whole run. */
    standardSceneK: number;
    /** Of the target's Tb, over which the slope was found. */
    rangeK: [number, number];
    byPeriod: LinearCorrection[];
  }[];
}

/** What the whole run says of a channel. */
export interface WholeRun extends Pick<RunChannel, 'uncertaintyK'> {
  tiePoints?: ChannelTiePoints;
  /** Of ΔTb against the target's Tb. */
  gainUncertainty?: number;
}

function channelCorrections(
  leg: Leg,
  channel: number,
  groups: number[][],
  { uncertaintyK = NaN, tiePoints, gainUncertainty = NaN }: WholeRun,
): PeriodCorrections['channels'][number] {
  const { observedK, predictedK, deltaK } = leg.channels[channel];
  const ocean = tiePoints?.points.filter(({ source }) => source === 'ocean') ?? [];
  const [cold, warm] = [ocean.at(0), ocean.at(-1)];
  const gain =
    cold && warm && cold !== warm ? (warm.deltaK - cold.deltaK) / (warm.sceneTbK - cold.sceneTbK) : 0;
  // reference = monitored + ΔTb, which rises 1 + gain for each kelvin monitored.
  const [slope, slopeError] = [1 / (1 + gain), gainUncertainty / (1 + gain) ** 2];
  const slopeVariance = slopeError ** 2 || 0;
  const all = finiteRows(deltaK);
  const whole = summarise(leg, channel, all);
  const standardSceneK = mean(takeRows(predictedK, all));

  const correctionOver = (group: number[]): LinearCorrection => {
    const rows = group.filter((row) => Number.isFinite(deltaK[row]));
    const found = (value: number): number => (rows.length > 0 ? value : NaN);
    const [monitoredK, referenceK] = [observedK, predictedK].map((tbK) => mean(takeRows(tbK, rows)));
    // The budget's other terms are common to all periods. Boxes in one place are worth no more than one.
    const samplingK = summarise(leg, channel, rows).errorK || whole.stdK;
    const variance = uncertaintyK ** 2 + (Math.max(0, samplingK ** 2 - whole.errorK ** 2) || 0);
    const offsetK = monitoredK - slope * referenceK;
    // At the period's mean scene, the errors of level and slope are independent.
    return {
      n: rows.length,
      slope: found(slope),
      offsetK,
      slopeError: found(slopeError),
      offsetErrorK: Math.sqrt(variance + slopeVariance * referenceK ** 2),
      covarianceK: -slopeVariance * referenceK,
      biasK: offsetK + (slope - 1) * standardSceneK,
      biasErrorK: Math.sqrt(variance + slopeVariance * (standardSceneK - referenceK) ** 2),
    };
  };
  return {
    standardSceneK,
    rangeK: [cold?.sceneTbK ?? NaN, warm?.sceneTbK ?? NaN],
    byPeriod: groups.map(correctionOver),
  };
}

/** The slope is that of the run's tie points, and each period has its own level. `runs` follows the leg's channels. */
export function periodCorrections(leg: Leg, period: Period, runs: WholeRun[]): PeriodCorrections {
  const { timeMs } = leg.boxes.target;
  const used = finiteRows(timeMs).filter((row) =>
    leg.channels.some(({ deltaK }) => Number.isFinite(deltaK[row])),
  );
  const [firstMs, lastMs] = [0, 1].map((share) => quantile(takeRows(timeMs, used), share));
  const groups = [...groupRows(used, (row) => periodAround(timeMs[row], period).from)]
    .sort(([a], [b]) => a - b)
    .map(([, rows]) => rows);
  return {
    periods: groups.map((rows) => {
      const { from, to } = periodAround(timeMs[rows[0]], period);
      return {
        meanMs: mean(takeRows(timeMs, rows)),
        fromMs: Math.max(from, firstMs),
        toMs: Math.min(to, lastMs),
      };
    }),
    channels: runs.map((run, channel) => channelCorrections(leg, channel, groups, run)),
  };
}
