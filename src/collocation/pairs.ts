import { rowsWhere } from '../numerics/columns';
import { MINUTE_MS } from '../numerics/durations';
import { combineColumns } from '../numerics/nested-columns';
import { concatenate, gather } from '../numerics/tables';
import { mainGrid } from '../swath/grids';
import type { SwathSource } from '../swath/swath';
import { findNearest } from './nearest';
import { PixelSet } from './pixel-set';
import { gatherPixels, measuredPoints, type Pixels } from './pixels';
import { type Meeting, type Tolerance } from './track';

/** Reference pixels and their partners. They carry their values, so they outlive the swaths. */
export interface Pairs {
  distanceKm: Float32Array;
  reference: Pixels;
  target: Pixels;
}

/** Reads only the scans of the meetings. Undefined if they hold no pair. */
export async function pairSwaths(
  reference: SwathSource,
  target: SwathSource,
  meetings: Meeting[],
  { maxKm, maxMinutes }: Tolerance,
): Promise<Pairs | undefined> {
  const found: Pairs[] = [];
  for (const meeting of meetings) {
    const referenceBlock = await reference.block(mainGrid(reference.info), meeting.reference);
    const targetBlock = await target.block(mainGrid(target.info), meeting.target);
    const nearest = findNearest(
      measuredPoints(referenceBlock),
      measuredPoints(targetBlock),
      maxKm,
      maxMinutes * MINUTE_MS,
    );
    const rows = rowsWhere(nearest.partner.length, (row) => nearest.partner[row] >= 0);
    if (rows.length === 0) continue;
    found.push({
      distanceKm: gather(nearest.distanceKm, rows),
      reference: await gatherPixels(reference, referenceBlock, rows),
      target: await gatherPixels(target, targetBlock, gather(nearest.partner, rows)),
    });
  }
  return found.length > 0 ? combineColumns(found, concatenate) : undefined;
}

/**
 * The rows of each chunk that count. A reference pixel counts once, with its nearest partner in any chunk,
 * and not at all if it is in `earlier`: the chunks of other granules that share scans with this one.
 */
export function countedRows(chunks: Pairs[], earlier: Pairs[] = []): Uint32Array[] {
  const all = [...earlier, ...chunks];
  const total = all.reduce((count, chunk) => count + chunk.distanceKm.length, 0);
  const seen = new PixelSet(total);
  const leastKm = new Float32Array(total).fill(Infinity);
  const ids = all.map(({ reference, distanceKm }, chunk) => {
    const own = new Int32Array(distanceKm.length);
    for (let row = 0; row < own.length; row++) {
      const id = (own[row] = seen.idOf(reference, row));
      leastKm[id] = Math.min(leastKm[id], chunk < earlier.length ? -1 : distanceKm[row]);
    }
    return own;
  });
  return chunks.map(({ distanceKm }, chunk) =>
    rowsWhere(distanceKm.length, (row) => {
      const id = ids[earlier.length + chunk][row];
      if (distanceKm[row] !== leastKm[id]) return false;
      leastKm[id] = -1;
      return true;
    }),
  );
}
