import { coastChannel, coastPatches, type CoastPatch } from '../../science/analysis/faults/coast-patches';
import { fitGeolocation, type Feed } from '../../science/analysis/faults/geolocation';
import type { Run } from '../../science/calibration/run';
import { TiepointError } from '../../science/errors';
import { spreadRows } from '../../science/numerics/columns';
import { findChannel, findInstrument } from '../../science/sensors/catalogue';
import type { NamedChannel } from '../../science/sensors/channel';
import { readingRanges } from '../../science/swath/grids';
import type { SwathRecord } from '../../store/file-record';
import { nestedFromArrow, nestedToArrow } from '../../store/nested-table';
import { listFiles } from '../../store/records';
import { storedArrowCache } from '../../store/table-cache';
import { DamagedFile, withSwath } from '../files/sensor-files';
import { unavailable } from '../runs/pair-plan';
import { keptWithRun } from './kept-with-run';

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

async function fitFeeds(records: SwathRecord[], progress: (fraction: number) => void): Promise<Feed[]> {
  const feeds = new Map<string, { channels: string[]; widthKm: number; patches: CoastPatch[] }>();
  for (const [done, record] of records.entries()) {
    progress(done / records.length);
    await withSwath(record, async (source) => {
      for (const [grid, { channels, scanCount }] of source.info.grids.entries()) {
        const at = coastChannel(channels);
        if (at < 0) continue;
        const feed = feeds.get(channels[at].name) ?? {
          channels: channels.map(({ name }) => name),
          widthKm: footprintKm(source.info.sensor.instrument, channels[at]),
          patches: [],
        };
        feeds.set(channels[at].name, feed);
        for (const range of readingRanges(scanCount))
          feed.patches.push(...coastPatches(await source.block(grid, range), at));
      }
    });
  }
  return [...feeds].flatMap(([name, { channels, widthKm, patches }]) => {
    const found = fitGeolocation(name, spread(patches, MAX_PATCHES), widthKm);
    return found ? { ...found, channels } : [];
  });
}

/** One for each set of positions in the files that has a channel which sees coasts, and enough of them. */
export async function readCoasts(
  records: SwathRecord[],
  progress: (fraction: number) => void,
): Promise<Feed[]> {
  const chosen = spread(records, MAX_FILES);
  const arrow = await storedArrowCache(['geolocation', chosen.map(({ dataKey }) => dataKey)], async () =>
    nestedToArrow({ feeds: await fitFeeds(chosen, progress) }),
  );
  return nestedFromArrow<{ feeds: Feed[] }>(arrow).feeds;
}

async function readTargetCoasts(run: Run, progress: (fraction: number) => void): Promise<Feed[]> {
  const ids = new Set(run.inputs.filter(({ role }) => role === 'target').map(({ id }) => id));
  const listed = (await listFiles()).filter(
    ({ id, status }) => ids.has(id) && status === 'ok',
  ) as SwathRecord[];
  const absent = new Set(await unavailable(listed));
  const records = listed.filter((record) => !absent.has(record));
  if (records.length === 0) throw new TiepointError('files-needed', 'None of the target’s files is here.');
  return readCoasts(records, progress).catch((error: Error) => {
    // The file is now listed as refused, so others stand in for it.
    if (error instanceof DamagedFile) return readTargetCoasts(run, progress);
    throw error;
  });
}

/** Kept in the store, so that the run's correction stays the same when its files go. Undefined if they went first. */
export async function targetCoasts(
  run: Run,
  progress: (fraction: number) => void,
): Promise<Feed[] | undefined> {
  const found = await keptWithRun(['target coasts', run.id], async () => ({
    feeds: await readTargetCoasts(run, progress),
  }));
  return found?.feeds;
}
