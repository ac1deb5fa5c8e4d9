/** Channels that can be compared with no model between them. */

import type { NamedChannel } from '../sensors/channel';
import type { Pairs } from './pairs';
import type { PairedSensors } from './usable-pairs';

/** Products round one frequency differently: 91.655 and 91.665. */
const SAME_GHZ = 0.02;

/** The same frequencies and polarisation, scanned in the same way. */
export function isLike(a: NamedChannel, b: NamedChannel): boolean {
  return (
    Math.abs(a.ghz - b.ghz) <= SAME_GHZ &&
    Math.abs((a.sidebandGhz ?? 0) - (b.sidebandGhz ?? 0)) <= SAME_GHZ &&
    a.pol === b.pol &&
    Boolean(a.scanAltitudeKm) === Boolean(b.scanAltitudeKm)
  );
}

/** Of two like it, as AMSR's two 89 GHz horns, the one of the same name. */
export function likeChannel<T extends NamedChannel>(channels: T[], target: NamedChannel): T | undefined {
  const like = channels.filter((channel) => isLike(channel, target));
  return like.find(({ name }) => name === target.name) ?? like.at(0);
}

/** Takes out of its group each pair in which no like channels look at like angles. An unknown angle is judged later, by the box. */
export function dropUnlikeAngles(
  groupOf: Int32Array,
  pairs: Pairs,
  sensors: PairedSensors,
  maxAngleDeg: number,
): void {
  const angles = sensors.target.channels.flatMap((target) => {
    const source = likeChannel(sensors.reference.channels, target);
    const both = [source && pairs.reference.eiaDeg[source.name], pairs.target.eiaDeg[target.name]];
    return both[0] && both[1] ? [both as Float32Array[]] : [];
  });
  for (let pair = 0; pair < groupOf.length; pair++) {
    if (angles.every(([a, b]) => Math.abs(a[pair] - b[pair]) > maxAngleDeg)) groupOf[pair] = -1;
  }
}
