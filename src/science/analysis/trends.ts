import { takeRows } from '../numerics/columns';
import { DAY_MS, YEAR_MS } from '../numerics/durations';
import { quantile } from '../numerics/moments';
import type { Axis } from './axes';
import { axisValues } from './axis-values';
import type { FittedLeg } from './faults/borne-out';
import { gainLine, MIN_BOXES_FOR_SLOPE, noiseSlopeSigma } from './gain';
import { fitLine, type Line } from './line-fit';
import { MIN_DRIFT_DAYS } from './periods';
import { effectiveCount, finiteRows, independentUnits } from './resampling';
import { inQuadrature } from './uncertainty/term';

export interface Trend {
  value: number;
  /** 1σ: of sampling alone, and with what the budget's errors of model and state could mimic. */
  error: number;
  uncertainty: number;
  /** Over 3σ from zero, and borne out by the joint fit, where no other fault can draw it. */
  standsOut: boolean;
}

/** The signatures of instrument faults. Each is absent where the boxes cannot show it. */
export interface Trends {
  /** K per K of the target's Tb. */
  gainSlope?: Trend;
  /** K per scan position. */
  scanRamp?: Trend;
  /** Ascending − descending, K. */
  passOffset?: Trend;
  /** K per year. */
  drift?: Trend;
  spanDays: number;
}

/** Student's t at the level of 3σ, by the Cornish–Fisher series: an error from few units is itself unsure. */
export function threeSigmaT(units: number): number {
  const freedom = Math.max(1, units - 2);
  return 3 + 7.5 / freedom + 17.25 / freedom ** 2;
}

export function trends({ leg, budget, borneOut }: FittedLeg, channel: number, seed: number): Trends {
  const { deltaK } = leg.channels[channel];
  const rows = finiteRows(deltaK);
  const t = threeSigmaT(effectiveCount(independentUnits(leg.boxes, rows).groups));
  const signs = borneOut[channel];
  const trendOf = (
    { slope, slopeVariance }: Line,
    axis: Axis,
    isBorneOut: boolean,
    per = 1,
  ): Trend | undefined => {
    if (rows.length < MIN_BOXES_FOR_SLOPE || !Number.isFinite(slope)) return undefined;
    const [value, error] = [per * slope, per * Math.sqrt(slopeVariance)];
    const ofNoise = axis === 'sceneTb' ? noiseSlopeSigma(leg, channel) : 0;
    const mimicked =
      per * inQuadrature([ofNoise, ...budget.map((term) => term.slopeSigma?.(channel, axis) ?? 0)]);
    return {
      value,
      error,
      uncertainty: Math.hypot(error, mimicked),
      standsOut: Math.abs(value) > Math.hypot(t * error, 3 * mimicked) && isBorneOut,
    };
  };
  const along = (axis: Axis, isBorneOut: boolean, per?: number): Trend | undefined => {
    const x = axisValues(leg, channel, axis);
    return trendOf(fitLine(x, deltaK, leg.boxes, seed), axis, isBorneOut, per);
  };
  const timesMs = takeRows(axisValues(leg, channel, 'time'), rows);
  const spanDays = (quantile(timesMs, 1) - quantile(timesMs, 0)) / DAY_MS;
  return {
    gainSlope: trendOf(gainLine(leg, channel, seed), 'sceneTb', signs.slope !== 0),
    scanRamp: along('scanPosition', signs.scanRamp),
    passOffset: along('pass', signs.passOffset),
    drift: spanDays >= MIN_DRIFT_DAYS ? along('time', signs.drift, YEAR_MS) : undefined,
    spanDays,
  };
}
