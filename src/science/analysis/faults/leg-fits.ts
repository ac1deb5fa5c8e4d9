import type { Leg } from '../../calibration/leg';
import type { Term } from '../uncertainty/term';
import { acrossChannels } from './across-channels';
import { fitBoxes, type BoxFit } from './box-fit';

const known = new WeakMap<Leg, (BoxFit | undefined)[]>();

/** The joint fit of a run's boxes alone, which needs none of its files. It is kept as long as the leg is. */
export function boxFitOf(leg: Leg, channel: number, budget: Term[]): BoxFit | undefined {
  const fits =
    known.get(leg) ??
    acrossChannels(
      leg.channels.map((_, each) => fitBoxes(leg, each, budget)),
      (each, standings) => fitBoxes(leg, each, budget, { standings }),
    );
  known.set(leg, fits);
  return fits[channel];
}
