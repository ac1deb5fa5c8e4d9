import type { Side } from '../collocation/boxes';
import type { MethodChannel } from '../methods/predictor';
import { scanAnglesDeg } from '../orbits/scan';
import { identityOfChannel } from '../sensors/channel';
import type { LegInput } from './leg';
import { appliedWinds, relativeWindDeg } from './winds';

/** One sensor's channels as the model needs them. */
export function viewsOf(input: LegInput, side: Side): MethodChannel[] {
  const { channels, lookAzimuthDeg } = input.boxes[side];
  const directions = relativeWindDeg(lookAzimuthDeg, appliedWinds(input).fromDeg);
  const windDirectionDeg = directions.some(Number.isFinite) ? directions : undefined;
  return channels.map((channel) => {
    const { eiaDeg, noiseK } = channel;
    return {
      ...identityOfChannel(channel),
      eiaDeg,
      scanDeg: scanAnglesDeg(channel, eiaDeg),
      noiseK,
      windDirectionDeg,
    };
  });
}
