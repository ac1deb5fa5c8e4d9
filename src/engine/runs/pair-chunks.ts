import { countedRows, pairSwaths, type Pairs } from '../../science/collocation/pairs';
import { mapColumns } from '../../science/numerics/nested-columns';
import { gather, totalLength } from '../../science/numerics/tables';
import { holds, intervalOf, type TimeWindow } from '../../science/options/time-window';
import { joinParts } from '../../store/band-files';
import type { Granule } from '../../store/database';
import type { SwathRecord } from '../../store/file-record';
import { JOINED_BY } from '../../store/keys';
import { nestedArrowParts, nestedFromArrow } from '../../store/nested-table';
import { findFile } from '../../store/records';
import { putTableBytes, requireTableBytes } from '../../store/tables';
import { DamagedFile, withSwath } from '../files/sensor-files';
import { NO_PAIRS, type PairJob } from './pair-plan';

async function usableFile(id: string): Promise<SwathRecord> {
  const parts = await Promise.all(id.split(JOINED_BY).map(findFile));
  if (parts.some((record) => record?.status !== 'ok'))
    throw new DamagedFile(id, 'A file has been removed or found damaged.');
  return joinParts(parts as SwathRecord[]);
}

/** Stores a granule's chunks. False if a file has turned out damaged or gone, so that the plan is out of date. */
export async function storePairs({ referenceId, partners, tolerance }: PairJob): Promise<boolean> {
  try {
    await withSwath(await usableFile(referenceId), async (reference) => {
      for (const { targetId, key, meetings } of partners) {
        const pairs = await withSwath(await usableFile(targetId), (target) =>
          pairSwaths(reference, target, meetings, tolerance),
        );
        await putTableBytes(key, ...(pairs ? nestedArrowParts(pairs) : [NO_PAIRS]));
      }
    });
    return true;
  } catch (error) {
    if (error instanceof DamagedFile) return false;
    throw error;
  }
}

async function readChunks(keys: string[]): Promise<Pairs[]> {
  const files = await Promise.all(keys.map(requireTableBytes));
  return files.filter((bytes) => bytes.length > 0).map((bytes) => nestedFromArrow<Pairs>(bytes));
}

/** A granule's pairs, each reference pixel once. */
export async function granulePairs({ keys, earlierKeys }: Granule): Promise<Pairs[]> {
  const chunks = await readChunks(keys);
  if (chunks.length === 0) return [];
  const counted = countedRows(chunks, await readChunks(earlierKeys));
  return chunks
    .map((pairs, chunk) => {
      const rows = counted[chunk];
      return rows.length === pairs.distanceKm.length
        ? pairs
        : mapColumns(pairs, (column) => gather(column, rows));
    })
    .filter(({ distanceKm }) => distanceKm.length > 0);
}

export async function countPairs({
  granule,
  window,
}: {
  granule: Granule;
  window: TimeWindow;
}): Promise<number> {
  const interval = intervalOf(window);
  return totalLength(
    (await granulePairs(granule)).map(({ target }) => target.timeMs.filter((ms) => holds(interval, ms))),
  );
}
