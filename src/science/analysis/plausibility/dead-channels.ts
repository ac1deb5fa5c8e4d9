import { rowsWhere } from '../../numerics/columns';
import { LEAST_PIXELS, type Doubt, type PixelSample, type SampledChannel } from './sample';

const LEAST_STUCK_SHARE = 0.05;
/** Rounded values repeat too, but their neighbours then do so about as often. */
const LEAST_LEAD = 8;

/** The value that a channel repeats far more often than any other. */
function repeatedValue({ tbK }: SampledChannel): { valueK: number; share: number } | undefined {
  const counts = new Map<number, number>();
  let valid = 0;
  for (let row = 0; row < tbK.length; row++) {
    if (Number.isNaN(tbK[row])) continue;
    valid++;
    counts.set(tbK[row], (counts.get(tbK[row]) ?? 0) + 1);
  }
  if (valid < LEAST_PIXELS) return undefined;
  const [[valueK, most], [, next] = [NaN, 1]] = [...counts].sort(([, a], [, b]) => b - a);
  const isRepeated = most >= Math.max(LEAST_PIXELS, LEAST_STUCK_SHARE * valid, LEAST_LEAD * next);
  return isRepeated ? { valueK, share: most / valid } : undefined;
}

function isCopy({ tbK: one }: SampledChannel, { tbK: other }: SampledChannel): boolean {
  for (let row = 0; row < one.length; row++) if (Math.abs(one[row] - other[row]) > 0) return false;
  return rowsWhere(one.length, (row) => one[row] === other[row]).length >= LEAST_PIXELS;
}

/** Channels that hold one value, or another channel's values. */
export function deadChannelDoubts({ channels }: PixelSample): Doubt[] {
  return channels.flatMap((channel, at): Doubt[] => {
    const { name } = channel;
    const repeated = repeatedValue(channel);
    if (repeated) {
      const text = `${name} looks stuck, or holds a fill value: it reads ${Number(repeated.valueK.toFixed(2))} K in ${Math.round(100 * repeated.share)} % of the pixels.`;
      return [{ kind: 'stuck', text, channels: [name] }];
    }
    const twin = channels.slice(0, at).find((other) => isCopy(channel, other));
    if (!twin) return [];
    const text = `${twin.name} and ${name} hold the same values, so one is a copy of the other.`;
    return [{ kind: 'copied', text, channels: [twin.name, name] }];
  });
}
