import { takeInput, type Leg, type LegInput } from '../../calibration/leg';
import { spreadRows } from '../../numerics/columns';
import { finiteRows } from '../resampling';
import type { Outcome } from './term';

/** Evenly spread, and topped up for a channel that only few boxes serve, such as one above 80 GHz. */
export function chooseRows({ boxes, channels }: Leg, limit: number): number[] {
  const chosen = new Set(spreadRows(boxes.length, limit));
  for (const { deltaK } of channels) {
    const usable = finiteRows(deltaK);
    if (usable.filter((row) => chosen.has(row)).length >= limit / 4) continue;
    for (const index of spreadRows(usable.length, Math.ceil(limit / 2))) chosen.add(usable[index]);
  }
  return [...chosen].sort((a, b) => a - b);
}

/** About `limit` boxes of each leg. */
export function subsample({ inputs, legs }: Outcome, limit: number): LegInput[] {
  return inputs.map((input, leg) => takeInput(input, chooseRows(legs[leg], limit)));
}
