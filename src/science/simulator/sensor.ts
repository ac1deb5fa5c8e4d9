import { findChannel, type Instrument } from '../sensors/catalogue';
import { channelName } from '../sensors/channel';
import type { ChannelDesign, SensorDesign } from './campaign';
import { checkedOptions } from './check-numbers';
import { FAULT_KINDS, NO_FAULTS, type Faults } from './faults';
import { CHANNEL_LIMITS, NOISE_SCALE, OFFSET, ORBIT_LIMITS, SCAN_LIMITS } from './limits';
import { catalogueInstrument, platformOf, type Platform } from '../orbits/platforms';
import { relativeNoise, type Receiver } from './radiometer';
import type { ConicalScan } from '../orbits/scan';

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

export function receiverOf(design: ChannelDesign, scan: ConicalScan, instrument?: Instrument): Receiver {
  const named = { name: channelName(design.ghz, design.pol), ghz: design.ghz, pol: design.pol };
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
  const modelled = instrument?.channels.filter(({ ghz }) => ghz <= CHANNEL_LIMITS.ghz.range[1]) ?? [];
  return modelled.map(({ ghz, pol }) => ({ ghz, pol }));
}

function checkedChannels(name: string, channels: ChannelDesign[]): ChannelDesign[] {
  if (!Array.isArray(channels) || channels.length === 0) {
    throw new Error(
      `${name} has no channel. Name a catalogue sensor, or give channels such as [{ ghz: 37, pol: 'V' }].`,
    );
  }
  const seen = new Set<string>();
  return channels.map((given) => {
    const channel = checkedOptions(`a channel of ${name}`, given, CHANNEL_LIMITS, {
      others: ['pol'],
      required: ['ghz'],
    });
    if (channel.pol !== 'V' && channel.pol !== 'H')
      throw new Error(`Set pol to 'V' or 'H' in every channel of ${name}.`);
    const id = channelName(channel.ghz, channel.pol);
    if (seen.has(id)) throw new Error(`${name} has the channel ${id} twice. Remove one.`);
    seen.add(id);
    return channel;
  });
}

export function resolveSensor(given: SensorDesign): SimulatedSensor {
  const design = checkedOptions(
    'a sensor',
    given,
    { noiseScale: NOISE_SCALE },
    {
      others: ['name', 'channels', 'orbit', 'scan', 'faults'],
    },
  );
  if (typeof design.name !== 'string' || !design.name.trim())
    throw new Error('Give every sensor a name, such as "TMI".');
  const instrument = catalogueInstrument(design.name);
  const name = instrument?.name ?? design.name.trim();
  const platform = platformOf(instrument);
  const orbit = {
    ...platform.orbit,
    ...checkedOptions(`the orbit of ${name}`, design.orbit ?? {}, ORBIT_LIMITS),
  };
  const scan = { ...platform.scan, ...checkedOptions(`the scan of ${name}`, design.scan ?? {}, SCAN_LIMITS) };
  const receivers = checkedChannels(name, design.channels ?? catalogueChannels(instrument)).map((channel) =>
    receiverOf(channel, scan, instrument),
  );
  const faults = {
    ...NO_FAULTS,
    ...checkedOptions(`the faults of ${name}`, design.faults ?? {}, FAULT_KINDS, { others: ['offsetsK'] }),
  };
  const offsetLimits = Object.fromEntries(receivers.map((receiver) => [receiver.name, OFFSET]));
  faults.offsetsK = checkedOptions(`offsetsK of ${name}`, faults.offsetsK, offsetLimits);
  return {
    name,
    instrument: instrument?.name,
    orbit,
    scan,
    receivers,
    faults,
    noiseScale: design.noiseScale ?? 1,
  };
}
