import type { Column } from '../numerics/columns';
import { scanAnglesDeg } from '../orbits/scan';
import { passbandOf, type NamedChannel } from '../sensors/channel';
import type { Channel } from './scenes';

/** The channel as the model takes it. */
export function seenAt(channel: NamedChannel, eiaDeg: Column): Channel {
  return { ...passbandOf(channel), pol: channel.pol, eiaDeg, scanDeg: scanAnglesDeg(channel, eiaDeg) };
}
