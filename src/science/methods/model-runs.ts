import type { ResolvedModel } from '../physics/model';
import type { Channel, Scenes } from '../physics/scenes';
import { simulateTb } from '../physics/simulate';

export function withoutDirection(scenes: Scenes): Scenes {
  return { ...scenes, windDirectionDeg: undefined };
}

/** Target minus source, from two runs of the model. */
export function modelSteps(
  pairs: { source: Channel; target: Channel }[],
  scenes: Scenes,
  model: ResolvedModel,
): Float64Array[] {
  const channels = pairs.flatMap(({ source, target }) => [source, target]);
  const tb = simulateTb(channels, scenes, model);
  return pairs.map((_, at) => tb[2 * at + 1].map((targetK, row) => targetK - tb[2 * at][row]));
}
