import type { NamedChannel } from '../sensors/channel';
import type { ScanRange, SwathInfo } from './swath';

/** The model ends here, so grids that hold only higher channels are never decoded for a calibration. */
export const MAX_MODELLED_GHZ = 100;

const RAIN_TEST_GHZ = 37;

/** The grid whose pixels are paired: the one with the channel nearest to 37 GHz. */
export function mainGrid({ grids }: SwathInfo): number {
  const gaps = grids.map(({ channels }) =>
    Math.min(...channels.map(({ ghz }) => Math.abs(ghz - RAIN_TEST_GHZ))),
  );
  return gaps.indexOf(Math.min(...gaps));
}

/** The channels of several files, each name once, in order of frequency. */
export function allChannels(infos: SwathInfo[]): NamedChannel[] {
  const listed = infos.flatMap(({ grids }) => grids.flatMap(({ channels }) => channels));
  const byName = new Map(listed.map(({ name, ghz, pol }) => [name, { name, ghz, pol }]));
  const variant = ({ name }: NamedChannel): string => name.replace(/[VH]/, '');
  return [...byName.values()].sort(
    (a, b) => a.ghz - b.ghz || variant(a).localeCompare(variant(b), 'en') || b.pol.localeCompare(a.pol, 'en'),
  );
}

/** V and H at the frequency where polarisation tells rain, if the sensor has both. */
export function rainTestChannels<T extends NamedChannel>(channels: T[]): { v: T; h: T } | undefined {
  const [v, h] = ['V', 'H'].map((pol) =>
    channels.find((channel) => channel.pol === pol && Math.abs(channel.ghz - RAIN_TEST_GHZ) < 5),
  );
  return v && h && { v, h };
}

/** Splits a grid into reads of bounded size. A table may have one pixel to a scan, hence the cap on their number. */
export function readingRanges(scanCount: number, scansPerRead = 512): ScanRange[] {
  const step = Math.max(scansPerRead, Math.ceil(scanCount / 200));
  return Array.from({ length: Math.ceil(scanCount / step) }, (_, i) => ({
    start: i * step,
    end: Math.min(scanCount, (i + 1) * step),
  }));
}
