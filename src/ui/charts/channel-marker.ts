import type { NamedChannel } from '../../science/sensors/channel';
import { POL_COLOURS } from './colours';

const SHAPES = [
  'circle',
  'square',
  'diamond',
  'triangle-up',
  'triangle-down',
  'star',
  'cross',
  'x',
  'hourglass',
  'bowtie',
  'pentagon',
  'triangle-left',
] as const;
const FILLS = ['', '-open'] as const;

type MarkerSymbol = `${(typeof SHAPES)[number]}${'' | '-open'}`;

/** For several channels in one chart: the colour tells the polarisation, and the shape tells the frequency. */
export function channelMarker(
  channel: NamedChannel,
  all: NamedChannel[],
): { color: string; symbol: MarkerSymbol } {
  const bandOf = ({ name, pol }: NamedChannel): string => name.replace(pol, '');
  const at = [...new Set(all.map(bandOf))].indexOf(bandOf(channel));
  return {
    color: POL_COLOURS[channel.pol],
    symbol: `${SHAPES[at % SHAPES.length]}${FILLS[Math.floor(at / SHAPES.length) % FILLS.length]}`,
  };
}
