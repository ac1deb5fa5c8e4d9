import type { Side } from '../../collocation/boxes';
import type { MethodChannel } from '../../methods/predictor';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { mapBoth, type BothTb, type Sensitivity } from './sensitivity';
import type { Outcome } from './term';

/** One line of the budget: a few independent errors, each of 1σ and the same in all boxes. */
export interface ErrorSource {
  id: string;
  label: string;
  /**
   * How far each error moves ΔTb, as [error][target channel][box]. A chain asks this of both its legs and adds them
   * error by error, so that what cancels between the legs cancels here too.
   */
  shiftsK(sample: Sensitivity, run: Outcome): TbColumns[];
}

/** The departure in the channels that `isHit`, and none in the rest. */
export function onlyIn(
  { views }: Sensitivity,
  departure: BothTb,
  isHit: (channel: MethodChannel, side: Side) => boolean,
): BothTb {
  return mapBoth(departure, (tbK, side, channel) => (isHit(views[side][channel], side) ? tbK : 0 * tbK));
}
