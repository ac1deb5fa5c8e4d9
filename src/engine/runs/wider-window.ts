import { pairSwaths } from '../../science/collocation/pairs';
import { findMeetings, type Tolerance } from '../../science/collocation/track';
import type { SwathRecord } from '../../store/file-record';
import { isAvailable } from '../files/file-content';
import { withSwath } from '../files/sensor-files';
import { granulesInWindow, trackReader } from './pair-plan';

const ROUND_MINUTES = [5, 10, 15, 30, 45, 60, 90, 120, 180, 240, 360, 720, 1440];

/** Tracks only bound their pixels, so these are read. Where they are not here, the tracks decide. */
async function havePairs(
  references: SwathRecord[],
  targets: SwathRecord[],
  tolerance: Tolerance,
): Promise<boolean> {
  const trackOf = trackReader();
  for (const [index, near] of granulesInWindow(references, targets, tolerance.maxMinutes).entries()) {
    for (const target of near) {
      const reference = references[index];
      for (const meeting of findMeetings(await trackOf(reference), await trackOf(target), tolerance)) {
        if (!(await isAvailable(reference)) || !(await isAvailable(target))) return true;
        const pairs = await withSwath(reference, (a) =>
          withSwath(target, (b) => pairSwaths(a, b, [meeting], tolerance)),
        );
        if (pairs) return true;
      }
    }
  }
  return false;
}

/** The smallest round time window that gives pairs. None shorter than `leastMinutes` can. */
export async function widerWindow(
  references: SwathRecord[],
  targets: SwathRecord[],
  { maxKm, maxMinutes: tried }: Tolerance,
  leastMinutes: number,
): Promise<number | undefined> {
  for (const maxMinutes of ROUND_MINUTES.filter((minutes) => minutes > tried && minutes >= leastMinutes)) {
    if (await havePairs(references, targets, { maxKm, maxMinutes })) return maxMinutes;
  }
  return undefined;
}
