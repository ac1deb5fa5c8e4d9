import { angleDoubts } from './angles';
import { deadChannelDoubts } from './dead-channels';
import { swappedDoubts } from './polarisation';
import type { Doubt, PixelSample } from './sample';
import { positionDoubts, vapourDoubts } from './units';

/** What in these pixels goes against the catalogue or against physics. */
export function findDoubts(sample: PixelSample): Doubt[] {
  const [misplaced, dead] = [positionDoubts(sample), deadChannelDoubts(sample)];
  // A channel or a latitude that is already in doubt is no evidence against the rest.
  const isAlive = ({ name }: { name: string }): boolean =>
    !dead.some(({ channels }) => channels.includes(name));
  const alive = { ...sample, channels: sample.channels.filter(isAlive) };
  return [
    ...misplaced,
    ...swappedDoubts(alive),
    ...dead,
    ...(misplaced.length > 0 ? [] : [...angleDoubts(alive), ...vapourDoubts(alive)]),
  ];
}
