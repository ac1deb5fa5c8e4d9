/** How a chain's first leg passes its errors on to its second. */

import type { Leg } from '../../calibration/leg';
import { filled } from '../../numerics/columns';
import { mean, quantile } from '../../numerics/moments';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { plainGainLine } from '../gain';
import { shiftOf, type Sensitivity } from './sensitivity';
import type { Transfer } from './term';

/** The shift of the second leg's ΔTb, [target][box], where the transfer standard's channels are off by these columns. */
function passedOn(second: Sensitivity, viaK: TbColumns): TbColumns {
  return shiftOf(second, {
    reference: viaK,
    target: second.simulatedK.target.map(({ length }) => filled(length, 0)),
  });
}

/** The first leg's channels are the second's reference channels, in the same order. */
export function withFirstLeg(second: Sensitivity, ownK: TbColumns, firstLegK: TbColumns): TbColumns {
  const { length } = second.leg.boxes;
  const passedK = passedOn(
    second,
    firstLegK.map((shiftsK) => filled(length, mean(shiftsK) || 0)),
  );
  return ownK.map((column, channel) => column.map((shiftK, box) => shiftK + passedK[channel][box]));
}

/** [reference channel][target channel]: what a kelvin more in the one adds to the other's mean ΔTb. */
export function gainsOf(second: Sensitivity): number[][] {
  return second.views.reference.map((_, raised) =>
    passedOn(
      second,
      second.views.reference.map((_, via) => filled(second.leg.boxes.length, Number(via === raised))),
    ).map(mean),
  );
}

export function transferOf(second: Sensitivity): Transfer {
  const gains = gainsOf(second);
  return (errorsK, channel) =>
    errorsK.reduce((sum, errorK, via) => sum + (errorK * gains[via][channel] || 0), 0);
}

/** A chain corrects its transfer standard by a constant. This is what a gain error in it would leave behind. */
export function transferGainShiftsK(first: Leg, second: Sensitivity): TbColumns {
  const slopedK = second.leg.boxes.reference.channels.map(({ tbK }, channel) => {
    const { slope, pivot } = plainGainLine(first, channel);
    const [lowK, highK] = [0, 1].map((end) => quantile(first.channels[channel].observedK, end));
    return tbK.map((value) => slope * (Math.min(highK, Math.max(lowK, value)) - pivot) || 0);
  });
  return passedOn(second, slopedK);
}
