import { rowsWhere } from '../numerics/columns';
import { channelSpec } from '../sensors/catalogue';
import type { NamedChannel } from '../sensors/channel';
import { rainTestChannels } from '../swath/grids';
import { PixelFlag, type SwathBlock } from '../swath/swath';
import { isNearLand } from './land-mask';
import { DEFAULT_SCREENS as SCREENS } from './screen-settings';
import { estimateIce, looksIcy } from './sea-ice';
import { droppedFlags, SCREENING_BELOW_GHZ } from './usable-pairs';

/** The pixels of one sensor that see rain-free open ocean, by the default screens of a calibration. */
export function clearOceanRows(
  channels: NamedChannel[],
  block: SwathBlock,
  instrument?: string,
): Uint32Array {
  const observed = channels.map((channel, c) => ({
    ...channel,
    tbK: block.tbK[c],
    eiaDeg: block.eiaDeg[c],
    boundK: channel.ghz < SCREENING_BELOW_GHZ ? channelSpec(instrument, channel).maxTbK : Infinity,
  }));
  const rainTest = rainTestChannels(observed);
  const nearPole = (latDeg: number): boolean => Math.abs(latDeg) >= SCREENS.iceLatitudeDeg;
  const ice = block.latDeg.some(nearPole) ? estimateIce(observed) : undefined;
  const unwanted = droppedFlags(SCREENS) | PixelFlag.rain | PixelFlag.land | PixelFlag.ice;

  return rowsWhere(block.latDeg.length, (row) => {
    const [latDeg, lonDeg] = [block.latDeg[row], block.lonDeg[row]];
    if (Number.isNaN(latDeg + lonDeg) || block.flags[row] & unwanted) return false;
    if ((block.fields.rainMmh?.[row] ?? 0) > SCREENS.maxRainMmh) return false;
    if (rainTest && rainTest.v.tbK[row] - rainTest.h.tbK[row] < SCREENS.minPolarisationK) return false;
    if (observed.some(({ tbK, boundK }) => tbK[row] > boundK)) return false;
    if (nearPole(latDeg) && looksIcy(ice, row, SCREENS.maxTbIceFraction)) return false;
    return !isNearLand(latDeg, lonDeg, SCREENS.coastKm);
  });
}
