/** What is done to a swath of any format once it is open: the user's corrections, and fill among its angles. */

import { findInstrument } from '../../science/sensors/catalogue';
import { channelNamed, type NamedChannel, type SensorIdentity } from '../../science/sensors/channel';
import { asDefined, findDefinition, type SensorDefinition } from '../../science/sensors/definition';
import { inMemorySwath } from '../../science/swath/in-memory';
import type { SwathBlock, SwathInfo, SwathSource } from '../../science/swath/swath';
import { blankAngleFill, blankZeroAngles, isConical } from './angle-fill';
import { formatCount } from './limits';
import { listed, quoted } from './message-text';
import { FileError, type OpenedFile, type OpenOptions } from './reader';

type OpenedSwath = OpenedFile & { kind: 'swath' };

/** Undefined for a channel that is left out. */
function renamed(channel: NamedChannel, { channels = {} }: OpenOptions): NamedChannel | undefined {
  const name = Object.hasOwn(channels, channel.name) ? channels[channel.name] : channel.name;
  if (name === channel.name) return channel;
  if (name === '') return undefined;
  const named = channelNamed(name);
  if (named) return { ...named, ...(channel.scanAltitudeKm && { scanAltitudeKm: channel.scanAltitudeKm }) };
  throw new FileError(`${quoted(name)} is not the name of a channel. Write it like 19.35V or 183.31+-3H.`);
}

function checkChannels({ grids }: SwathInfo): void {
  const names = grids.flatMap(({ channels }) => channels.map(({ name }) => name));
  const twice = names.find((name, at) => names.indexOf(name) < at);
  if (twice)
    throw new FileError(`Two channels would both be ${twice}. Give one another name, such as ${twice}-B.`);
  if (names.length === 0) throw new FileError('Every channel would be left out. Keep at least one.');
}

/** A product's header names its instrument, unless the user names another or the catalogue lacks it. */
function productIdentity(
  sensor: SensorIdentity,
  { instrument, definitions }: OpenOptions,
): { sensor: SensorIdentity; definition?: SensorDefinition } {
  if (!instrument && sensor.instrument) return { sensor };
  const definition = findDefinition(instrument ?? sensor.label, definitions);
  const known = definition ? undefined : findInstrument(instrument ?? '')?.name;
  return { sensor: { ...sensor, instrument: known }, definition };
}

function withoutAngleFill(info: SwathInfo, grids: SwathBlock[], warnings: string[]): SwathSource {
  const { instrument } = info.sensor;
  const scansAcross = findInstrument(instrument ?? '')?.crossTrack;
  let [most, hasAngles] = [0, info.hasAngles];
  const touched: string[] = [];
  grids.forEach((block, grid) => {
    const counts = new Map<Float32Array, number>();
    info.grids[grid].channels.forEach((channel, at) => {
      if (scansAcross || channel.scanAltitudeKm) return;
      const angles = block.eiaDeg[at];
      const count = counts.get(angles) ?? blankAngleFill(angles, isConical(instrument, channel));
      counts.set(angles, count);
      if (count === 0) return;
      most = Math.max(most, count);
      hasAngles &&= angles.some(Number.isFinite);
      touched.push(channel.name);
    });
  });
  if (most > 0) {
    warnings.push(
      `${formatCount(most)} incidence angles of ${listed(touched)} are 0°, or far from the rest, which a conical scan cannot be. They are taken as missing.`,
    );
  }
  return inMemorySwath({ ...info, hasAngles }, grids);
}

export function amendSwath(opened: OpenedSwath, options: OpenOptions): OpenedSwath {
  const { source, format, warnings } = opened;
  const { sensor, definition } = opened.howRead
    ? { sensor: source.info.sensor, definition: opened.howRead.definition }
    : productIdentity(source.info.sensor, options);
  const wanted = source.info.grids.map(({ channels }) =>
    channels.map((channel) => renamed(channel, options)),
  );
  const grids = source.info.grids.map((grid, at) => ({
    ...grid,
    channels: wanted[at].flatMap((channel) => (channel ? asDefined(channel, definition) : [])),
  }));
  const info = {
    ...source.info,
    sensor: { ...sensor, ...(definition && { definition: definition.name }) },
    grids,
  };
  if (options.channels) checkChannels(info);
  const howRead = {
    layout: JSON.stringify([format, source.info.sensor.instrument, sensor.platform, sensor.version]),
    ...opened.howRead,
    channels: source.info.grids.flatMap(({ channels }) => channels.map(({ name }) => name)),
    definition,
  };
  const kept = (block: SwathBlock, grid: number): SwathBlock => {
    const isKept = (_: unknown, at: number): boolean => wanted[grid][at] !== undefined;
    return { ...block, tbK: block.tbK.filter(isKept), eiaDeg: block.eiaDeg.filter(isKept) };
  };
  if (source.decoded)
    return { ...opened, howRead, source: withoutAngleFill(info, source.decoded.map(kept), warnings) };
  const block: SwathSource['block'] = async (grid, scans) => {
    const read = kept(await source.block(grid, scans), grid);
    const cones = read.eiaDeg.filter((_, at) => isConical(sensor.instrument, grids[grid].channels[at]));
    new Set(cones).forEach(blankZeroAngles);
    return read;
  };
  return { ...opened, howRead, source: { ...source, info, block } };
}
