/** Stretches of coast as one channel saw them on one overpass. */

import { spreadRows } from '../../numerics/columns';
import { RADIANS_PER_DEGREE, wrapLongitude } from '../../numerics/degrees';
import { seesSea } from '../../sensors/bands';
import type { NamedChannel } from '../../sensors/channel';
import type { SwathBlock } from '../../swath/swath';
import { isByCoast } from './land-share';

const PATCH_DEG = 2;
/** Beyond it, sea ice hides the coast. */
const MAX_LATITUDE_DEG = 62;
/** The track is straight over this time. */
export const MAX_SCAN_GAP_MS = 60_000;
const [MIN_PIXELS, MAX_PIXELS] = [15, 120];

interface CoastPixel {
  latDeg: number;
  lonDeg: number;
  tbK: number;
}

export interface CoastPatch {
  pixels: CoastPixel[];
  /** The direction of flight, as a unit vector. */
  east: number;
  north: number;
}

/** The channel with the sharpest coasts: H, in the window nearest 37 GHz. -1 if none sees the surface. */
export function coastChannel(channels: NamedChannel[]): number {
  const blur = ({ ghz, pol }: NamedChannel): number =>
    Math.abs(ghz - 37) + (pol === 'V' ? 30 : 0) + (ghz > 20 && ghz < 25 ? 20 : 0);
  return channels.indexOf(channels.filter(seesSea).sort((a, b) => blur(a) - blur(b))[0]);
}

function patchKey(latDeg: number, lonDeg: number, ascending: number): number {
  const square = Math.floor(latDeg / PATCH_DEG) * 360 + Math.floor(lonDeg / PATCH_DEG);
  return 3 * square + (Number.isNaN(ascending) ? 2 : ascending);
}

/** A pixel's track is towards the same place in the next scan. */
export function coastPatches(block: SwathBlock, channel: number): CoastPatch[] {
  const { scanTimeMs, scanStart, scanPosition, latDeg, lonDeg } = block;
  const tbK = block.tbK[channel];
  const patches = new Map<number, { pixels: number[]; east: number; north: number }>();
  for (let scan = 0; scan + 1 < scanTimeMs.length; scan++) {
    if (!(scanTimeMs[scan + 1] - scanTimeMs[scan] < MAX_SCAN_GAP_MS)) continue;
    for (
      let pixel = scanStart[scan], next = scanStart[scan + 1];
      pixel < scanStart[scan + 1];
      pixel++, next++
    ) {
      if (Number.isNaN(tbK[pixel] + lonDeg[pixel]) || !(Math.abs(latDeg[pixel]) < MAX_LATITUDE_DEG)) continue;
      if (!isByCoast(latDeg[pixel], lonDeg[pixel])) continue;
      const key = patchKey(latDeg[pixel], lonDeg[pixel], block.ascending[scan]);
      const patch = patches.get(key) ?? { pixels: [], east: 0, north: 0 };
      patches.set(key, patch);
      patch.pixels.push(pixel);
      if (next >= scanStart[scan + 2] || Math.abs(scanPosition[next] - scanPosition[pixel]) > 0) continue;
      patch.east +=
        wrapLongitude(lonDeg[next] - lonDeg[pixel]) * Math.cos(latDeg[pixel] * RADIANS_PER_DEGREE) || 0;
      patch.north += latDeg[next] - latDeg[pixel] || 0;
    }
  }
  const pixelAt = (at: number): CoastPixel => ({ latDeg: latDeg[at], lonDeg: lonDeg[at], tbK: tbK[at] });
  return [...patches.values()].flatMap(({ pixels, east, north }) => {
    const length = Math.hypot(east, north);
    if (pixels.length < MIN_PIXELS || length === 0) return [];
    return [
      {
        pixels: Array.from(spreadRows(pixels.length, MAX_PIXELS), (row) => pixelAt(pixels[row])),
        east: east / length,
        north: north / length,
      },
    ];
  });
}
