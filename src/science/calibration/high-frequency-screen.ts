import type { BoxChannel, BoxSide } from '../collocation/boxes';
import type { BoxScreens } from '../collocation/screen-settings';

export const HIGH_FROM_GHZ = 80;

/** Closer than this in angle, at one frequency, two channels need no model between them. */
const SAME_ANGLE_DEG = 0.05;

export interface SeenChannel {
  side: BoxSide;
  channel: BoxChannel;
}

function polarisationK({ side, channel }: SeenChannel): (box: number) => number {
  const [v, h] = ['V', 'H'].map((pol) =>
    side.channels.find((other) => other.ghz === channel.ghz && other.pol === pol),
  );
  return (box) => (v && h ? v.tbK[box] - h.tbK[box] : NaN);
}

/** The model has no scattering, so above 80 GHz a box must be nearly clear, still polarised and even. */
export function isClearAtHighFrequency(
  source: SeenChannel,
  target: SeenChannel,
  cloudMm: Float64Array,
  screens: BoxScreens,
): (box: number) => boolean {
  const [from, to] = [source.channel, target.channel];
  const polarisations = [source, target].map(polarisationK);
  return (box) => {
    if (from.stdK[box] > screens.highMaxSpreadK || to.stdK[box] > screens.highMaxSpreadK) return false;
    if (from.ghz === to.ghz && Math.abs(from.eiaDeg[box] - to.eiaDeg[box]) < SAME_ANGLE_DEG) return true;
    return (
      cloudMm[box] <= screens.highMaxCloudMm &&
      !polarisations.some((at) => at(box) < screens.highMinPolarisationK)
    );
  };
}
