import * as v from 'valibot';
import { badOption, parse } from '../options/parse';
import { byName, numberIn, optionalNumbers, optionsOf, someText, type Schema } from '../options/schema';
import { catalogueInstrument, platformOf, type Platform } from '../orbits/platforms';
import type { ConicalScan } from '../orbits/scan';
import { POLARISATION } from '../physics/channel-options';
import { bandOf } from '../sensors/bands';
import { completeChannel, findChannel, type Instrument } from '../sensors/catalogue';
import { channelName, identityOfChannel, type NamedChannel } from '../sensors/channel';
import type { ChannelDesign, SensorDesign } from './campaign';
import { FAULT_KINDS, NO_FAULTS, type Faults } from './faults';
import { CHANNEL_LIMITS, NOISE_SCALE, OFFSET, ORBIT_LIMITS, SCAN_LIMITS } from './limits';
import { relativeNoise, type Receiver } from './radiometer';

/** A design with nothing left to a default. Plain JSON. */
export interface SimulatedSensor extends Platform {
  name: string;
  /** The catalogue's name, if it is in the catalogue. */
  instrument?: string;
  receivers: Receiver[];
  faults: Faults;
  noiseScale: number;
}

/** The scene at which a receiver is given the catalogue's noise. */
export const NOISE_SCENE_K = 150;
const GENERIC_RECEIVER = { bandwidthMhz: 300, receiverK: 500 };

/** The time in which the beam crosses one pixel. */
function dwellMs({ periodS, arcDeg, pixels }: ConicalScan): number {
  return Number(((1000 * periodS * arcDeg) / 360 / pixels).toPrecision(3));
}

export const designName = ({ ghz, pol, sidebandGhz }: ChannelDesign): string =>
  channelName(ghz, pol, sidebandGhz);

export function receiverOf(design: ChannelDesign, scan: ConicalScan, instrument?: Instrument): Receiver {
  const named = identityOfChannel({ ...design, name: designName(design), bandwidthMhz: undefined });
  const listed = instrument && findChannel(instrument, named);
  const nominal = {
    ...GENERIC_RECEIVER,
    eiaDeg: scan.eiaDeg,
    integrationMs: dwellMs(scan),
    gainVariation: 0,
  };
  if (!listed) return { ...named, ...nominal, ...design };
  const { bandwidthMhz, noiseK, eiaDeg } = listed;
  const own = platformOf(instrument).scan;
  const systemK = noiseK / relativeNoise({ bandwidthMhz, integrationMs: dwellMs(own), gainVariation: 0 });
  return {
    ...named,
    ...nominal,
    eiaDeg: Number((eiaDeg + scan.eiaDeg - own.eiaDeg).toFixed(3)),
    bandwidthMhz,
    receiverK: Math.max(0, Math.round(systemK - NOISE_SCENE_K)),
    ...design,
  };
}

/** The channels that the model covers. */
export function catalogueChannels(instrument?: Instrument): ChannelDesign[] {
  const modelled = instrument?.channels.filter(bandOf) ?? [];
  return modelled.map(({ ghz, sidebandGhz, pol }) => ({ ghz, ...(sidebandGhz && { sidebandGhz }), pol }));
}

/** As a calibration will take them: a passband is the catalogue's, or else a single frequency. */
export function channelsOf({ receivers, instrument, scan, orbit }: SimulatedSensor): NamedChannel[] {
  const scanAltitudeKm = scan.crossTrack && orbit.altitudeKm;
  return receivers.map(({ name, ghz, pol }) =>
    completeChannel(instrument, { name, ghz, pol, scanAltitudeKm }),
  );
}

const CHANNEL_DESIGN = optionsOf({
  ...optionalNumbers(CHANNEL_LIMITS),
  ghz: numberIn(CHANNEL_LIMITS.ghz),
  pol: POLARISATION,
});

export const SENSOR_DESIGN: Schema<SensorDesign> = optionsOf({
  name: someText('a name, such as "TMI"'),
  channels: v.optional(v.array(CHANNEL_DESIGN, "a list, such as [{ ghz: 37, pol: 'V' }]")),
  orbit: v.optional(optionsOf(optionalNumbers(ORBIT_LIMITS))),
  scan: v.optional(optionsOf(optionalNumbers(SCAN_LIMITS))),
  faults: v.optional(
    optionsOf({
      ...optionalNumbers(FAULT_KINDS),
      offsetsK: v.optional(byName(numberIn(OFFSET), 'kelvins by channel name')),
    }),
  ),
  noiseScale: v.optional(numberIn(NOISE_SCALE)),
});

function checkChannelNames({ name, receivers, faults }: SimulatedSensor): void {
  const names = receivers.map((receiver) => receiver.name);
  if (names.length === 0) {
    throw badOption(
      'channels',
      `${name} has no channel. Name a catalogue sensor, or give channels such as [{ ghz: 37, pol: 'V' }].`,
    );
  }
  const twice = names.find((channel, at) => names.indexOf(channel) < at);
  if (twice) throw badOption('channels', `${name} has the channel ${twice} twice. Remove one.`);
  const stray = Object.keys(faults.offsetsK).find((channel) => !names.includes(channel));
  if (stray) throw badOption('offsetsK', `${name} has no "${stray}" to offset. Use ${names.join(', ')}.`);
}

export function resolveSensor(given: SensorDesign): SimulatedSensor {
  const design = parse(SENSOR_DESIGN, given, 'sensor');
  const instrument = catalogueInstrument(design.name);
  const platform = platformOf(instrument);
  const scan = { ...platform.scan, ...design.scan };
  const channels = design.channels ?? catalogueChannels(instrument);
  const sensor = {
    name: instrument?.name ?? design.name.trim(),
    instrument: instrument?.name,
    orbit: { ...platform.orbit, ...design.orbit },
    scan,
    receivers: channels.map((channel) => receiverOf(channel, scan, instrument)),
    faults: { ...NO_FAULTS, ...design.faults },
    noiseScale: design.noiseScale ?? NOISE_SCALE.standard,
  };
  checkChannelNames(sensor);
  return sensor;
}
