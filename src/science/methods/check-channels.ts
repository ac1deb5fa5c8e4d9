import { checkChannels } from '../physics/check-input';
import type { Channel } from '../physics/scenes';
import { CATALOGUE } from '../sensors/catalogue';
import { channelName } from '../sensors/channel';
import { bandOf } from './coverage';
import type { SensorChoice } from './lab/lab-options';
import type { FixedChannel } from './lab/study';
import type { MethodChannel } from './predictor';

/** Checks a call's channels and names them. The second of two alike takes a suffix: `89V`, `89V-B`. */
export function namedChannels(
  option: string,
  given: (Channel & { name?: string })[],
  sceneCount: number,
): MethodChannel[] {
  const channels = checkChannels(given, sceneCount, option);
  const names = given.map(({ name, ghz, pol }) => String(name ?? channelName(ghz, pol)));
  return channels.map((channel, at) => {
    const { noiseK } = given[at];
    if (noiseK !== undefined && !(Number.isFinite(noiseK) && noiseK >= 0)) {
      throw new Error(`${option}[${at}].noiseK must be a number of kelvin, 0 or more.`);
    }
    const earlier = names.slice(0, at).filter((name) => name === names[at]).length;
    return {
      ...channel,
      noiseK,
      name: earlier === 0 ? names[at] : `${names[at]}-${String.fromCharCode(65 + earlier)}`,
    };
  });
}

/** Of a catalogue instrument, the channels that see the sea, at their nominal angles. */
export function fixedChannels(option: string, choice: SensorChoice): FixedChannel[] {
  if (Array.isArray(choice)) {
    if (choice.every((channel) => typeof channel?.eiaDeg === 'number'))
      return namedChannels(option, choice, 1) as FixedChannel[];
    throw new Error(
      `Give each channel of ${option} one incidence angle, as in { ghz: 18.7, pol: 'V', eiaDeg: 55 }.`,
    );
  }
  const instrument = CATALOGUE.find(({ name }) => name.toLowerCase() === String(choice).toLowerCase());
  if (!instrument) {
    throw new Error(
      `Set ${option} to a list of channels, or to one of ${CATALOGUE.map(({ name }) => name).join(', ')}.`,
    );
  }
  return instrument.channels
    .filter(({ ghz }) => bandOf(ghz))
    .map(({ name, ghz, pol, eiaDeg }) => ({ name, ghz, pol, eiaDeg }));
}
