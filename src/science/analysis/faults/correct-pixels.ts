/** Adds a correction's tables to the pixels of a swath. */

import type { Column } from '../../numerics/columns';
import type { NamedChannel } from '../../sensors/channel';
import type { SwathBlock } from '../../swath/swath';
import { scanSunAngles } from '../../swath/viewing';
import { sumOfTables, sunElevationsDeg, type ChannelCorrection, type Circumstances } from './tables';

/** The tables count positions in the main grid. `density` is how many of this block's there are to each of those. */
function circumstancesOf(block: SwathBlock, density: number): Circumstances {
  const byPixel = (ofScans: Column): Float64Array => {
    const values = new Float64Array(block.latDeg.length);
    for (let scan = 0; scan < ofScans.length; scan++)
      values.fill(ofScans[scan], block.scanStart[scan], block.scanStart[scan + 1]);
    return values;
  };
  const sun = scanSunAngles(block);
  return {
    scanPosition: block.scanPosition.map((position) => (position + 0.5) / density - 0.5),
    pass: byPixel(block.ascending),
    latitude: block.latDeg,
    time: byPixel(block.scanTimeMs),
    ...(sun && {
      orbitPhase: byPixel(sun.orbitPhaseDeg),
      beta: byPixel(sun.betaDeg),
      sunElevation: byPixel(sunElevationsDeg(sun.orbitPhaseDeg, sun.betaDeg)),
    }),
  };
}

/** A channel with no correction is left as it is. */
export function correctPixels(
  block: SwathBlock,
  channels: NamedChannel[],
  corrections: ChannelCorrection[],
  density: number,
): SwathBlock {
  const seen = circumstancesOf(block, density);
  const tbK = block.tbK.map((column, at) => {
    const tables = corrections.find(({ channel }) => channel === channels[at].name)?.tables;
    if (!tables) return column;
    const addedK = sumOfTables(tables, { ...seen, sceneTb: column }, column.length);
    return column.map((valueK, pixel) => valueK + addedK[pixel]);
  });
  return { ...block, tbK };
}

/** The pixels that have a Tb, and those of them outside the range. */
export function countBeyond(
  tbK: Float32Array,
  [lowK, highK]: [number, number],
): { pixels: number; beyond: number } {
  let [pixels, beyond] = [0, 0];
  for (let pixel = 0; pixel < tbK.length; pixel++) {
    if (!Number.isNaN(tbK[pixel])) pixels++;
    if (tbK[pixel] < lowK || tbK[pixel] > highK) beyond++;
  }
  return { pixels, beyond };
}
