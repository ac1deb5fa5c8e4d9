import { channelSpec } from '../../science/sensors/catalogue';
import type { NamedChannel, SensorIdentity } from '../../science/sensors/channel';
import { listed } from './message-text';

/** What happens to channels for which the file gives no incidence angle. */
export function missingAngleWarnings(
  { instrument, label }: SensorIdentity,
  channels: NamedChannel[],
): string[] {
  const nominalDeg = (channel: NamedChannel): number | undefined => channelSpec(instrument, channel).eiaDeg;
  const known = channels.filter(nominalDeg).map((channel) => `${channel.name} (${nominalDeg(channel)}°)`);
  const unknown = channels.filter((channel) => !nominalDeg(channel)).map(({ name }) => name);
  return [
    known.length > 0 &&
      `No incidence angle is given for ${listed(known)}: the nominal angle of ${instrument ?? label} is used. An error of 0.1° moves V by about 0.2 K.`,
    unknown.length > 0 &&
      `No incidence angle is given for ${listed(unknown)}, and the catalogue has none. A calibration needs it: add an eia column, or give the angle when asked.`,
  ].filter((warning) => warning !== false);
}
