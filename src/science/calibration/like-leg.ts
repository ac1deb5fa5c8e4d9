import type { BoxChannel } from '../collocation/boxes';
import { likeChannel } from '../collocation/like-channels';
import { filled } from '../numerics/columns';
import { identityOfChannel } from '../sensors/channel';
import { STATE_VARIABLES, type OceanState } from '../state/retrieval/variables';
import type { Leg, LegChannel, LegInput } from './leg';
import { whyUnusable } from './predict-leg';
import type { RunSettings } from './settings';

function compareLike(channel: BoxChannel, sources: BoxChannel[], maxAngleDeg: number): LegChannel {
  const { tbK: observedK } = channel;
  const source = likeChannel(sources, channel);
  const predictedK = observedK.map((_, box) =>
    source && Math.abs(source.eiaDeg[box] - channel.eiaDeg[box]) <= maxAngleDeg ? source.tbK[box] : NaN,
  );
  const deltaK = predictedK.map((tbK, box) => tbK - observedK[box]);
  const whyNone = !source
    ? 'The reference has no channel of this frequency and polarisation. Match over the ocean instead.'
    : (whyUnusable(channel) ?? `No box has both sensors' Tb at angles within ${maxAngleDeg}° of each other.`);
  const reason = deltaK.some(Number.isFinite) ? undefined : whyNone;
  const noStepK = (): Float64Array => deltaK.map((value) => 0 * value);
  return {
    ...identityOfChannel(channel),
    sources: source && !reason ? [source.name] : [],
    frequencyStepK: noStepK(),
    angleStepK: noStepK(),
    reason,
    observedK,
    predictedK,
    deltaK,
  };
}

/** Like channels at like angles should read alike over any surface, so there is no state and no step. */
export function likeLeg({ boxes }: LegInput, { maxAngleDeg }: RunSettings): Leg {
  const state = Object.fromEntries(
    STATE_VARIABLES.map((name) => [name, filled(boxes.length, NaN)]),
  ) as OceanState;
  const origins = Object.fromEntries(
    STATE_VARIABLES.map((name) => [name, { file: 0, ancillary: 0, retrieval: 0 }]),
  ) as Leg['origins'];
  const channels = boxes.target.channels.map((channel) =>
    compareLike(channel, boxes.reference.channels, maxAngleDeg),
  );
  return { boxes, state, scenes: state, origins, channels, warnings: [] };
}
