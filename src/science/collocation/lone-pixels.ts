/** One sensor's pixels without a partner, for comparison with the model. */

import { rowsWhere } from '../numerics/columns';
import { DAY_MS } from '../numerics/durations';
import { combineColumns } from '../numerics/nested-columns';
import { seededRandom } from '../numerics/random';
import { concatenate } from '../numerics/tables';
import { mainGrid, readingRanges } from '../swath/grids';
import type { SwathSource } from '../swath/swath';
import type { BoxSums } from './box-sums';
import { gatherPixels, measuredPoints, type Pixels } from './pixels';
import type { PixelScreens } from './screen-settings';
import { sumPairs } from './sum-pairs';
import type { PairedSensor } from './usable-pairs';

/** Neighbouring pixels share an analysis's error, so more of an orbit would add only time. A sparse record stays whole. */
const PIXELS_PER_DAY = 8000;
const PIXELS_PER_FILE = 150_000;
/** About 10 m: each pixel is a box of its own, and one that two files hold counts once. */
const PIXEL_BOX_DEG = 1e-4;

export function pixelsWanted(spanMs: number): number {
  return Math.min(PIXELS_PER_FILE, PIXELS_PER_DAY * Math.max(1, Math.ceil(spanMs / DAY_MS)));
}

/** About `share` of a swath's pixels, drawn at random since a stride would favour some scan positions. */
export async function drawPixels(
  source: SwathSource,
  share: number,
  seed: number,
): Promise<Pixels | undefined> {
  const [grid, random] = [mainGrid(source.info), seededRandom(seed)];
  const parts: Pixels[] = [];
  for (const range of readingRanges(source.info.grids[grid].scanCount)) {
    const block = await source.block(grid, range);
    const { timeMs, latDeg, lonDeg } = measuredPoints(block);
    const rows = rowsWhere(
      timeMs.length,
      (row) => random.uniform() < share && !Number.isNaN(timeMs[row] + latDeg[row] + lonDeg[row]),
    );
    if (rows.length > 0) parts.push(await gatherPixels(source, block, rows));
  }
  return parts.length > 0 ? combineColumns(parts, concatenate) : undefined;
}

/** Pairs each pixel with itself, so that the screens and the boxes of a calibration serve for one sensor too. */
export function sumLonePixels(pixels: Pixels, sensor: PairedSensor, screens: PixelScreens): BoxSums {
  const sums = sumPairs(
    { distanceKm: new Float32Array(pixels.timeMs.length), reference: pixels, target: pixels },
    {
      sensors: { reference: sensor, target: sensor },
      screens: { ...screens, boxDeg: PIXEL_BOX_DEG },
      maxKm: 1,
    },
  );
  return Object.fromEntries(Object.entries(sums).filter(([name]) => !/close\d$/.test(name)));
}
