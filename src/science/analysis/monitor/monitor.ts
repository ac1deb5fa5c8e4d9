/** One sensor's observed less simulated Tb, over time and along every axis. */

import { analysedState } from '../../calibration/by-state/analysed-state';
import { findingsByState, residualsOf, usesDirection } from '../../calibration/by-state/residuals';
import type { Estimation, Leg, LegInput } from '../../calibration/leg';
import { countOrigins } from '../../calibration/predict-leg';
import { OUTSIDE_BANDS } from '../../methods/sources';
import { filled, takeRows } from '../../numerics/columns';
import { DAY_MS } from '../../numerics/durations';
import { mean, median, moments } from '../../numerics/moments';
import { bandOf } from '../../sensors/bands';
import { identityOfChannel, type NamedChannel } from '../../sensors/channel';
import { periodAround, type Period } from '../periods';
import { finiteRows, groupRows, independentUnits, standardError } from '../resampling';
import { findChanges, type Changes } from './changes';
import { atMeanState } from './state-dependence';

/** A period with fewer pixels takes no part in a drift. */
const MIN_PIXELS = 5;
/** Pixels this close in time share the analysis's error. */
const PASS_MS = 120_000;

export interface MonitoredPeriod {
  /** ISO 8601: when the period begins, and the mean time of its pixels. */
  start: string;
  time: string;
  n: number;
  meanK: number;
  medianK: number;
  /** Of `meanK`, from sampling. */
  errorK: number;
}

export interface MonitoredChannel extends NamedChannel, Omit<Changes, 'fitK'> {
  n: number;
  /** Observed less simulated. */
  meanK: number;
  medianK: number;
  stdK: number;
  errorK: number;
  periods: MonitoredPeriod[];
  /** The drift, step and seasons as they were fitted. */
  fit: { time: string; valueK: number }[];
  reason?: string;
}

/** In this leg `deltaK` is observed less simulated, so that a run's breakdowns serve for one sensor too. */
export function residualLeg(pixels: LegInput, estimation: Estimation): Leg {
  const input = { ...pixels, findings: findingsByState(usesDirection(pixels, estimation)) };
  const { boxes } = input;
  const found = analysedState(input, estimation);
  const noStepK = filled(boxes.length, NaN);
  const channels = residualsOf(input, estimation).map((deltaK, at) => {
    const channel = boxes.target.channels[at];
    return {
      ...identityOfChannel(channel),
      ...{ sources: [channel.name], frequencyStepK: noStepK, angleStepK: noStepK, deltaK },
      observedK: channel.tbK.map((tbK, row) => tbK - deltaK[row]),
      predictedK: channel.tbK,
    };
  });
  return {
    boxes,
    state: found.state,
    scenes: found.scenes,
    origins: countOrigins(found),
    channels,
    warnings: [],
  };
}

/** The periods over which changes are fitted, whatever period is shown. */
export function fittedPeriod({
  boxes: {
    target: { timeMs },
  },
}: Leg): Period {
  const days = (timeMs[timeMs.length - 1] - timeMs[0]) / DAY_MS;
  return days < 100 ? 'day' : days < 500 ? 'week' : 'month';
}

function summarisePeriod(
  valuesK: Float64Array,
  timeMs: Float64Array,
  startMs: number,
  rows: number[],
): MonitoredPeriod {
  const some = takeRows(valuesK, rows);
  const passes = [...groupRows(rows, (row) => Math.floor(timeMs[row] / PASS_MS)).values()];
  const groups = passes.length > 1 ? passes : rows.map((row) => [row]);
  return {
    start: new Date(startMs).toISOString(),
    time: new Date(mean(takeRows(timeMs, rows))).toISOString(),
    ...{
      n: rows.length,
      meanK: mean(some),
      medianK: median(some),
      errorK: standardError(valuesK, { groups }),
    },
  };
}

export function monitorChannels(leg: Leg, period: Period): MonitoredChannel[] {
  const { timeMs } = leg.boxes.target;
  const [shownStarts, fittedStarts] = [period, fittedPeriod(leg)].map((length) =>
    timeMs.map((ms) => periodAround(ms, length).from),
  );
  return leg.channels.map((channel) => {
    const { deltaK } = channel;
    const rows = finiteRows(deltaK);
    const { n, mean: meanK, std: stdK } = moments(deltaK);
    const fitted = [...groupRows(rows, (row) => fittedStarts[row])].filter(
      ([, some]) => some.length >= MIN_PIXELS,
    );
    const levelledK = atMeanState(
      deltaK,
      leg.state,
      fitted.map(([, some]) => some),
    );
    const series = fitted.map((members) => summarisePeriod(levelledK, timeMs, ...members));
    const { fitK = [], ...changes } = findChanges(
      series.map(({ time, meanK: valueK, errorK }) => ({ timeMs: Date.parse(time), valueK, errorK })),
    );
    const whyNone = bandOf(channel) ? 'No kept pixel has a valid Tb and angle in it.' : OUTSIDE_BANDS;
    return {
      ...identityOfChannel(channel),
      ...{ n, meanK, medianK: median(deltaK), stdK, ...changes },
      errorK: standardError(deltaK, independentUnits(leg.boxes, rows)),
      periods: [...groupRows(rows, (row) => shownStarts[row])].map((members) =>
        summarisePeriod(deltaK, timeMs, ...members),
      ),
      fit: fitK.map((valueK, at) => ({ time: series[at].time, valueK })),
      ...(n === 0 && { reason: whyNone }),
    };
  });
}
