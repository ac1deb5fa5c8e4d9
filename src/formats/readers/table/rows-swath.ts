import type { NamedChannel, SensorIdentity } from '../../../science/sensors/channel';
import { inMemorySwath } from '../../../science/swath/in-memory';
import type { SwathInfo, SwathSource } from '../../../science/swath/swath';
import { missingAngleWarnings } from '../nominal-angles';
import { emptySwath } from '../reader';
import { blockOfRows, type PixelRows } from './scans';

const isPresent = (value: number): boolean => !Number.isNaN(value);

/** A swath in memory. Throws `empty` if no row is usable. */
export function swathOfRows(
  sensor: SensorIdentity,
  channels: NamedChannel[],
  rows: PixelRows,
  warnings: string[],
): SwathSource {
  const block = blockOfRows(rows);
  const withoutAngles = channels.filter(
    (_, c) => !block.eiaDeg[c].some(isPresent) && block.tbK[c].some(isPresent),
  );
  const info: SwathInfo = {
    sensor,
    grids: [{ name: 'Table', channels, scanCount: block.scanTimeMs.length }],
    hasAngles: withoutAngles.length === 0,
  };
  if (!block.tbK.some((values) => values.some(isPresent))) {
    const cause =
      rows.timeMs.length === 0
        ? 'it has a header but no rows'
        : 'no row has a time, a position and a valid Tb';
    throw emptySwath(
      [
        `The file has no usable data: ${cause}. Export it again.`,
        ...warnings.filter((text) => /taken as missing/.test(text)).slice(0, 2),
      ].join(' '),
      info,
    );
  }
  warnings.push(...missingAngleWarnings(sensor, withoutAngles));
  return inMemorySwath(info, [block]);
}
