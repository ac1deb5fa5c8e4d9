import * as v from 'valibot';
import { finiteNumber, numberIn, oneOf, optionsOf, type Schema } from '../options/schema';
import type { Passband } from '../sensors/channel';
import { COLUMN, requireLength } from './check-input';
import type { Channel } from './scenes';

export const FREQUENCY = numberIn({ range: [0.1, 1000], unit: 'GHz' });
export const POLARISATION = oneOf(['V', 'H']);

const ANGLE = finiteNumber('an angle from 0 to below 90°', (deg) => deg >= 0 && deg < 90);
const ANGLES = v.lazy((given) => (typeof given === 'object' ? COLUMN : ANGLE));

const SCAN_ANGLES = v.lazy((given) =>
  typeof given === 'object' ? COLUMN : numberIn({ range: [-90, 90], unit: '°' }),
);

/** What a channel is, whatever it looks at. */
const BAND = {
  name: v.optional(v.string('some text')),
  ghz: FREQUENCY,
  sidebandGhz: v.optional(numberIn({ range: [0, 20], unit: 'GHz' })),
  bandwidthMhz: v.optional(numberIn({ range: [0, 20_000], unit: 'MHz' })),
  pol: POLARISATION,
  noiseK: v.optional(finiteNumber('a number of kelvin, 0 or more', (noiseK) => noiseK >= 0)),
};

const isAboveZero = ({ ghz, sidebandGhz = 0, bandwidthMhz = 0 }: Passband): boolean =>
  ghz > sidebandGhz + bandwidthMhz / 2000;

function listOf<Input, Output extends Passband>(channel: Schema<Input, Output>): Schema<Input[], Output[]> {
  const demand = "a list of channels, as in [{ ghz: 18.7, pol: 'V', eiaDeg: 53 }]";
  return v.pipe(
    v.array(
      v.pipe(
        channel,
        v.check((one) => isAboveZero(one), 'have its bands above 0 GHz'),
      ),
      demand,
    ),
    v.nonEmpty(demand),
  );
}

/** With one angle, or one for each scene. */
export const CHANNELS = listOf(
  optionsOf({
    ...BAND,
    eiaDeg: ANGLES,
    scanDeg: v.optional(SCAN_ANGLES),
    windDirectionDeg: v.optional(COLUMN),
  }),
);

export const FIXED_CHANNELS = listOf(optionsOf({ ...BAND, eiaDeg: ANGLE }));

/** The Model lab has an angle of its own. */
export const LAB_CHANNELS = v.array(optionsOf({ ...BAND, eiaDeg: v.optional(ANGLE) }), 'a list of channels');

export function requireSceneCount(option: string, channels: Channel[], count: number): void {
  channels.forEach((channel, at) => requireLength(`${option}[${at}].`, channel, count));
}
