import { rowsWhere } from '../numerics/columns';
import { channelSpec } from '../sensors/catalogue';
import type { NamedChannel } from '../sensors/channel';
import type { SwathBlock } from '../swath/swath';
import { obstacleFinder } from './clear-ocean';
import { isNearLand } from './land-mask';
import { leastGapK, rainTestsOf } from './rain-tests';
import { DEFAULT_SCREENS as SCREENS } from './screen-settings';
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
  const { polarisation, scattering } = rainTestsOf(observed);
  const [minPolarisationK, minScatteringK] = [polarisation, scattering].map((gaps) =>
    leastGapK(gaps, ({ tbK }) => tbK),
  );
  const { latDeg, lonDeg, flags, fields } = block;
  const obstacleAt = obstacleFinder(
    {
      latDeg,
      sightings: [{ channels: observed, flags, fields, minPolarisationK, minScatteringK }],
      isNearLand: (row) => isNearLand(latDeg[row], lonDeg[row], SCREENS.coastKm),
    },
    SCREENS,
  );
  const dropped = droppedFlags(SCREENS);
  const isUsable = (row: number): boolean =>
    !Number.isNaN(latDeg[row] + lonDeg[row]) &&
    !(flags[row] & dropped) &&
    !observed.some(({ tbK, boundK }) => tbK[row] > boundK);
  return rowsWhere(latDeg.length, (row) => isUsable(row) && !obstacleAt(row));
}
