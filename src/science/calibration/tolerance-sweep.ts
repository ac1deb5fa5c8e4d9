import { CLOSE_FRACTIONS, type BoxSide } from '../collocation/boxes';
import { type Tolerance } from '../collocation/track';
import { rowsWhere, takeRows } from '../numerics/columns';
import { MINUTE_MS } from '../numerics/durations';
import { mean } from '../numerics/moments';
import type { Leg, LegChannel } from './leg';
import type { ToleranceStep } from './run';

/**
 * The bias at tighter tolerances, without pairing again. A shorter distance moves each box's two means by
 * the shifts kept with it, and leaves the step between them as it is; a shorter time drops whole boxes.
 */
export function toleranceSweep({ boxes, channels }: Leg, { maxKm, maxMinutes }: Tolerance): ToleranceStep[] {
  const step = (
    tolerance: Pick<ToleranceStep, 'varied' | 'maxKm' | 'maxMinutes'>,
    pairs: Float64Array,
    deltaOf = (channel: LegChannel): Float64Array => channel.deltaK,
  ): ToleranceStep => {
    const rows = rowsWhere(boxes.length, (box) => pairs[box] > 0);
    const total = rows.reduce((sum, box) => sum + pairs[box], 0);
    return {
      ...tolerance,
      pairs: total,
      kept: rows.length,
      deltaK: channels.map((channel) => mean(takeRows(deltaOf(channel), rows))),
    };
  };
  const byDistance = CLOSE_FRACTIONS.map((share, level) => {
    const shiftOf = (side: BoxSide, name: string): Float64Array | undefined =>
      side.channels.find((channel) => channel.name === name)?.closeShiftK?.[level];
    return step(
      { varied: 'maxKm', maxKm: share * maxKm, maxMinutes },
      boxes.closePairs?.[level] ?? boxes.pairs,
      (channel) => {
        const [source, target] = [
          shiftOf(boxes.reference, channel.sources[0]),
          shiftOf(boxes.target, channel.name),
        ];
        return channel.deltaK.map((deltaK, box) => deltaK + (source?.[box] ?? 0) - (target?.[box] ?? 0));
      },
    );
  });
  const byTime = CLOSE_FRACTIONS.map((share) => {
    const isWithin = (box: number): boolean =>
      Math.abs(boxes.reference.timeMs[box] - boxes.target.timeMs[box]) <= share * maxMinutes * MINUTE_MS;
    return step(
      { varied: 'maxMinutes', maxKm, maxMinutes: share * maxMinutes },
      boxes.pairs.map((pairs, box) => (isWithin(box) ? pairs : 0)),
    );
  });
  const own = (varied: ToleranceStep['varied']): ToleranceStep =>
    step({ varied, maxKm, maxMinutes }, boxes.pairs);
  return [...byDistance, own('maxKm'), ...byTime, own('maxMinutes')];
}
