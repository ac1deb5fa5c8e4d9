import type { ScanRange } from '../../../../science/swath/swath';
import { layersOf, readScans, withShape } from '../scan-arrays';
import { headerItems } from './header';
import type { SwathGroup } from './swath-group';

/**
 * Which layer of `incidenceAngle` each channel uses, from 0. The group's attribute says; so does the dataset
 * `incidenceAngleIndex`, except in missing scans. Level 1B has neither, and one layer for each channel.
 */
function angleLayers(group: SwathGroup, channelCount: number, depth: number): number[] | undefined {
  if (depth === 1) return Array<number>(channelCount).fill(0);
  const stated = headerItems(group.text('IncidenceAngleIndex')).get('IncidenceAngleIndex')?.split(',');
  const perScan = group.find('incidenceAngleIndex')?.read() ?? [];
  const layers = Array.from({ length: channelCount }, (_, channel) => {
    const isLayer = (index: number): boolean => Number.isInteger(index) && index >= 1 && index <= depth;
    for (let at = channel; at < perScan.length; at += channelCount)
      if (isLayer(perScan[at])) return perScan[at] - 1;
    if (isLayer(Number(stated?.[channel]))) return Number(stated?.[channel]) - 1;
    return depth === channelCount ? channel : NaN;
  });
  return layers.some(Number.isNaN) ? undefined : layers;
}

/** Gives [channel][pixel]. Undefined where the swath has no angles, or does not say whose they are. */
export function angleReader(
  group: SwathGroup,
  shape: number[],
  channelCount: number,
): ((scans: ScanRange) => Float32Array[]) | undefined {
  const angles = group.find('incidenceAngle');
  if (!angles) return undefined;
  const depth = withShape(angles, shape, 1).shape[2] ?? 1;
  const layers = angleLayers(group, channelCount, depth);
  if (!layers) return undefined;
  return (scans) => {
    const read = layersOf(readScans(angles, scans), depth);
    return layers.map((index) => read[index]);
  };
}
