import { coastChannel, coastPatches, type CoastPatch } from '../../science/analysis/faults/coast-patches';
import { fitGeolocation, type Geolocation } from '../../science/analysis/faults/geolocation';
import { spreadRows } from '../../science/numerics/columns';
import { findChannel, findInstrument } from '../../science/sensors/catalogue';
import type { NamedChannel } from '../../science/sensors/channel';
import { readingRanges } from '../../science/swath/grids';
import type { SwathRecord } from '../../store/file-record';
import { nestedFromArrow, nestedToArrow } from '../../store/nested-table';
import { storedArrowCache } from '../../store/table-cache';
import { withSwath } from '../files/sensor-files';

/** Enough to place a feed within the mask's own error. */
const [MAX_FILES, MAX_PATCHES] = [8, 120];
const USUAL_FOOTPRINT_KM = 30;

function footprintKm(instrument: string | undefined, channel: NamedChannel): number {
  const known = findInstrument(instrument ?? '');
  const [shortKm, longKm] = (known && findChannel(known, channel)?.footprintKm) ?? [
    USUAL_FOOTPRINT_KM,
    USUAL_FOOTPRINT_KM,
  ];
  return Math.sqrt(shortKm * longKm);
}

const spread = <T>(items: T[], limit: number): T[] =>
  Array.from(spreadRows(items.length, limit), (at) => items[at]);

async function fitFeeds(
  records: SwathRecord[],
  progress: (fraction: number) => void,
): Promise<Geolocation[]> {
  const feeds = new Map<string, { widthKm: number; patches: CoastPatch[] }>();
  for (const [done, record] of records.entries()) {
    progress(done / records.length);
    await withSwath(record, async (source) => {
      for (const [grid, { channels, scanCount }] of source.info.grids.entries()) {
        const at = coastChannel(channels);
        if (at < 0) continue;
        const feed = feeds.get(channels[at].name) ?? {
          widthKm: footprintKm(source.info.sensor.instrument, channels[at]),
          patches: [],
        };
        feeds.set(channels[at].name, feed);
        for (const range of readingRanges(scanCount))
          feed.patches.push(...coastPatches(await source.block(grid, range), at));
      }
    });
  }
  return [...feeds].flatMap(
    ([name, { widthKm, patches }]) => fitGeolocation(name, spread(patches, MAX_PATCHES), widthKm) ?? [],
  );
}

/** One for each set of positions in the files that has a channel which sees coasts, and enough of them. */
export async function readCoasts(
  records: SwathRecord[],
  progress: (fraction: number) => void,
): Promise<Geolocation[]> {
  const chosen = spread(records, MAX_FILES);
  const arrow = await storedArrowCache(['geolocation', chosen.map(({ dataKey }) => dataKey)], async () =>
    nestedToArrow({ feeds: await fitFeeds(chosen, progress) }),
  );
  return nestedFromArrow<{ feeds: Geolocation[] }>(arrow).feeds;
}
