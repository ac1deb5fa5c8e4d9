import { completeChannel } from '../sensors/catalogue';
import type { NamedChannel } from '../sensors/channel';
import type { ScanRange, SwathInfo } from './swath';

const RAIN_TEST_GHZ = 37;

/** The grid whose pixels are paired: the one with the channel nearest to 37 GHz. */
export function mainGrid({ grids }: SwathInfo): number {
  const gaps = grids.map(({ channels }) =>
    Math.min(...channels.map(({ ghz }) => Math.abs(ghz - RAIN_TEST_GHZ))),
  );
  return gaps.indexOf(Math.min(...gaps));
}

/** The channels of several files, each name once and with its passband, in order of frequency. */
export function allChannels(infos: SwathInfo[]): NamedChannel[] {
  const listed = infos.flatMap(({ sensor, grids }) =>
    grids.flatMap(({ channels }) => channels.map((channel) => ({ channel, sensor }))),
  );
  const byName = new Map(listed.map((one) => [one.channel.name, one]));
  const channels = [...byName.values()].map(({ channel, sensor }) =>
    completeChannel(sensor.instrument, channel),
  );
  const variant = ({ name }: NamedChannel): string => name.replace(/[VH]/, '');
  return channels.sort(
    (a, b) =>
      a.ghz - b.ghz ||
      (a.sidebandGhz ?? 0) - (b.sidebandGhz ?? 0) ||
      variant(a).localeCompare(variant(b), 'en') ||
      b.pol.localeCompare(a.pol, 'en'),
  );
}

/** Splits a grid into reads of bounded size. A table may have one pixel to a scan, hence the cap on their number. */
export function readingRanges(scanCount: number, scansPerRead = 512): ScanRange[] {
  const step = Math.max(scansPerRead, Math.ceil(scanCount / 200));
  return Array.from({ length: Math.ceil(scanCount / step) }, (_, i) => ({
    start: i * step,
    end: Math.min(scanCount, (i + 1) * step),
  }));
}
