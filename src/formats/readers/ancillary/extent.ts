import type { AncillaryIndex } from '../../../science/state/ancillary';
import type { Field } from '../../../science/state/fields/field';
import { gapsBetween } from '../../../science/state/fields/timing';

/** When and where a file's maps hold, beyond their first and last time. */
export function extentOf(fields: Field[]): Pick<AncillaryIndex, 'gaps' | 'isMean' | 'months' | 'area'> {
  const validities = fields.map(({ validity }) => validity);
  const gaps = gapsBetween(validities);
  const months = [...new Set(validities.flatMap((one) => (one.kind === 'months' ? one.months : [])))];
  const area = { southDeg: Infinity, northDeg: -Infinity, westDeg: Infinity, eastDeg: -Infinity };
  for (const { latDeg, lonDeg } of new Set(fields.map(({ grid }) => grid))) {
    const [lats, lons] = [latDeg, lonDeg].map((axis) => [axis[0], axis[axis.length - 1]]);
    [area.southDeg, area.northDeg] = [Math.min(area.southDeg, ...lats), Math.max(area.northDeg, ...lats)];
    [area.westDeg, area.eastDeg] = [Math.min(area.westDeg, ...lons), Math.max(area.eastDeg, ...lons)];
  }
  return {
    area,
    ...(gaps.length > 0 && { gaps }),
    ...(validities.every(({ kind }) => kind === 'period') && { isMean: true }),
    ...(validities.every(({ kind }) => kind === 'months') && { months }),
  };
}
