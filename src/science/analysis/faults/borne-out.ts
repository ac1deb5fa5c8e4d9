/** One fault can draw the sign of another, so only what a joint fit bears out tilts tie points or marks a trend. */

import type { Leg } from '../../calibration/leg';
import { quantile } from '../../numerics/moments';
import { plainLine } from '../line-fit';
import type { Term } from '../uncertainty/term';
import { acrossChannels } from './across-channels';
import { fitBoxes, type BoxFit } from './box-fit';
import { observedSlope } from './scale';

export interface BorneOut {
  /** Of ΔTb against the observed Tb, over the ocean. 0 unless it stands out. */
  slope: number;
  scanRamp: boolean;
  passOffset: boolean;
  drift: boolean;
}

export interface FittedLeg {
  leg: Leg;
  budget: Term[];
  /** Follows the leg's channels. */
  borneOut: BorneOut[];
}

/** With every other fault taken out. */
function rampStandsOut({ places, scanPartK, scatterK }: BoxFit): boolean {
  const { slope } = plainLine(places.scanPosition, scanPartK);
  return Math.abs(slope) * (quantile(places.scanPosition, 1) - quantile(places.scanPosition, 0)) > scatterK;
}

export function borneOutBy(fit?: BoxFit): BorneOut {
  const axes = fit?.terms.map(({ table }) => table.by) ?? [];
  return {
    slope: fit?.slope.isKept ? observedSlope(fit.slope.value) : 0,
    scanRamp: fit !== undefined && rampStandsOut(fit),
    passOffset: axes.includes('pass'),
    drift: axes.includes('time'),
  };
}

export const showsSign = ({ slope, scanRamp, passOffset, drift }: BorneOut): boolean =>
  slope !== 0 || scanRamp || passOffset || drift;

const known = new WeakMap<Leg, BorneOut[]>();

/** By the fit of the boxes alone, which needs no file. It is kept as long as the leg is. */
export function borneOutByBoxes(leg: Leg, budget: Term[]): BorneOut[] {
  const borneOut =
    known.get(leg) ??
    acrossChannels(
      leg.channels.map((_, channel) => fitBoxes(leg, channel, budget)),
      (channel, standings) => fitBoxes(leg, channel, budget, { standings }),
    ).map(borneOutBy);
  known.set(leg, borneOut);
  return borneOut;
}
