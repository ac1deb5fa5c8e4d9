import type { Leg } from '../calibration/leg';
import { takeRows, type Column } from '../numerics/columns';
import { quantile } from '../numerics/moments';
import { axisValues } from './axis-values';
import { MIN_DRIFT_DAYS, type Estimate } from './estimate';
import { fitLine } from './line-fit';
import { DAY_MS } from './periods';
import { finiteRows } from './resampling';

const YEAR_MS = 365.25 * DAY_MS;

/** The signatures of instrument faults. Each is absent where the boxes cannot show it. */
export interface Trends {
  /** K per scan position. */
  scanRamp?: Estimate;
  /** Ascending − descending, K. */
  passOffset?: Estimate;
  /** K per year. */
  drift?: Estimate;
  spanDays: number;
}

export function trends(leg: Leg, channel: number, seed: number): Trends {
  const { deltaK } = leg.channels[channel];
  const slopeAlong = (x: Column): Estimate | undefined => {
    const { slope, slopeVariance } = fitLine(x, deltaK, leg.boxes, seed);
    return Number.isFinite(slope) ? { value: slope, error: Math.sqrt(slopeVariance) } : undefined;
  };
  const timeMs = axisValues(leg, channel, 'time');
  const used = takeRows(timeMs, finiteRows(deltaK));
  const spanDays = (quantile(used, 1) - quantile(used, 0)) / DAY_MS;
  return {
    scanRamp: slopeAlong(axisValues(leg, channel, 'scanPosition')),
    passOffset: slopeAlong(axisValues(leg, channel, 'pass')),
    drift: spanDays >= MIN_DRIFT_DAYS ? slopeAlong(timeMs.map((value) => value / YEAR_MS)) : undefined,
    spanDays,
  };
}
