/** The model has no scattering, so above 80 GHz a box must be free of ice cloud. These screens cost no other channel a box. */

import type { BoxChannel, BoxSide } from '../collocation/boxes';
import { isLike } from '../collocation/like-channels';
import { soundingGaps } from '../collocation/rain-tests';
import type { BoxScreens } from '../collocation/screen-settings';
import { isHumidityChannel, seesSea } from '../sensors/bands';

/** Closer than this in angle, two like channels need no model between them. */
const SAME_ANGLE_DEG = 0.05;

export interface SeenChannel {
  side: BoxSide;
  channel: BoxChannel;
}

/** From one sensor's own Tb: ice makes a box uneven, takes the polarisation from 89 GHz, and cools the deeper humidity channel. */
export function showsIce({ side, channel }: SeenChannel, screens: BoxScreens): (box: number) => boolean {
  const [v, h] = ['V', 'H'].map((pol) =>
    side.channels.find((other) => other.ghz === channel.ghz && other.pol === pol),
  );
  const [gaps, leastK] = isHumidityChannel(channel)
    ? [soundingGaps(side.channels), screens.minScatteringK]
    : [v && h ? [[v, h]] : [], screens.highMinPolarisationK];
  return (box) =>
    channel.stdK[box] > screens.highMaxSpreadK ||
    gaps.some(([warm, cold]) => warm.tbK[box] - cold.tbK[box] < leastK);
}

export function isClearAtHighFrequency(
  source: SeenChannel,
  target: SeenChannel,
  cloudMm: Float64Array,
  screens: BoxScreens,
): (box: number) => boolean {
  const [from, to] = [source.channel, target.channel];
  const tests = [source, target].map((seen) => showsIce(seen, screens));
  // Humidity channels alone cannot tell how much liquid there is, and hardly see it.
  const seesCloud = source.side.channels.some(seesSea);
  return (box) => {
    if (isLike(from, to) && Math.abs(from.eiaDeg[box] - to.eiaDeg[box]) < SAME_ANGLE_DEG)
      return !(from.stdK[box] > screens.highMaxSpreadK || to.stdK[box] > screens.highMaxSpreadK);
    return (!seesCloud || cloudMm[box] <= screens.highMaxCloudMm) && !tests.some((isIcy) => isIcy(box));
  };
}
