import { rowsNotNegative } from '../numerics/columns';
import { MINUTE_MS } from '../numerics/durations';
import { combineColumns } from '../numerics/nested-columns';
import { concatenate, gather } from '../numerics/tables';
import { mainGrid } from '../swath/grids';
import type { SwathSource } from '../swath/swath';
import { findNearest } from './nearest';
import { markNearest } from './pixel-set';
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
    const rows = rowsNotNegative(nearest.partner);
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
export function countedRows(chunks: Pairs[], earlier: Pairs[] = []): Int32Array[] {
  const all = [...earlier, ...chunks];
  const points = combineColumns(
    all.map(({ reference: { timeMs, latDeg, lonDeg } }) => ({ timeMs, latDeg, lonDeg })),
    concatenate,
  );
  // No distance is less than that given to the earlier rows, which then win.
  const distancesKm = all.map(({ distanceKm }, at) =>
    at < earlier.length ? new Float32Array(distanceKm.length) : distanceKm,
  );
  const marks = markNearest(points, concatenate(distancesKm));
  let end = 0;
  return distancesKm
    .map(({ length }) => marks.subarray(end, (end += length)))
    .slice(earlier.length)
    .map(rowsNotNegative);
}
