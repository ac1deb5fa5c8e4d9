import { badOption } from '../options/parse';
import type { Channel } from '../physics/scenes';
import { seesSea } from '../sensors/bands';
import { channelName } from '../sensors/channel';
import { IMAGERS } from '../sensors/imagers';
import type { SensorChoice } from './lab/lab-options';
import type { FixedChannel } from './lab/study';
import type { MethodChannel } from './predictor';

/** Names a call's channels. The second of two alike takes a suffix: `89V`, `89V-B`. */
export function namedChannels<Given extends Channel & { name?: string }>(
  given: Given[],
): (Given & MethodChannel)[] {
  const names = given.map(({ name, ghz, pol, sidebandGhz }) => name ?? channelName(ghz, pol, sidebandGhz));
  return given.map((channel, at) => {
    const earlier = names.slice(0, at).filter((name) => name === names[at]).length;
    return {
      ...channel,
      name: earlier === 0 ? names[at] : `${names[at]}-${String.fromCharCode(65 + earlier)}`,
    };
  });
}

/** Of a catalogue instrument, the channels that see the sea, at their centre frequencies and nominal angles. */
export function fixedChannels(option: string, choice: SensorChoice): FixedChannel[] {
  if (Array.isArray(choice)) return namedChannels(choice);
  const instrument = IMAGERS.find(({ name }) => name.toLowerCase() === String(choice).toLowerCase());
  if (!instrument) {
    throw badOption(
      option,
      `Set ${option} to a list of channels, or to one of ${IMAGERS.map(({ name }) => name).join(', ')}.`,
    );
  }
  return instrument.channels
    .filter(seesSea)
    .map(({ name, ghz, pol, eiaDeg }) => ({ name, ghz, pol, eiaDeg }));
}
