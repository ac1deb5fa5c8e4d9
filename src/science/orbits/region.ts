import * as v from 'valibot';
import { wrapLongitude } from '../numerics/degrees';
import type { Limits } from '../options/limit';
import { entriesFor, numberIn, optionsOf, someText, type Schema } from '../options/schema';

export interface Region {
  southDeg: number;
  northDeg: number;
  /** Greater than `eastDeg` for a region across the 180th meridian. */
  westDeg: number;
  eastDeg: number;
}

export const REGION_LIMITS: Limits<Region> = {
  southDeg: { label: 'South', unit: '°', range: [-90, 90], step: 1 },
  northDeg: { label: 'North', unit: '°', range: [-90, 90], step: 1 },
  westDeg: { label: 'West', unit: '°', range: [-180, 180], step: 1 },
  eastDeg: { label: 'East', unit: '°', range: [-180, 180], step: 1 },
};

const EDGES = entriesFor(REGION_LIMITS, numberIn);

export const REGION: Schema<Region & { name?: string }> = v.pipe(
  optionsOf({ ...EDGES, name: v.optional(someText('some text')) }),
  v.check(({ southDeg, northDeg }) => southDeg < northDeg, 'have its northDeg above its southDeg'),
);

export function inRegion(
  { southDeg, northDeg, westDeg, eastDeg }: Region,
  latDeg: number,
  lonDeg: number,
  latMarginDeg = 0,
  lonMarginDeg = 0,
): boolean {
  const widthDeg = eastDeg - westDeg + (westDeg > eastDeg ? 360 : 0);
  const inLongitude = Math.abs(wrapLongitude(lonDeg - westDeg - widthDeg / 2)) <= widthDeg / 2 + lonMarginDeg;
  return inLongitude && latDeg >= southDeg - latMarginDeg && latDeg <= northDeg + latMarginDeg;
}
