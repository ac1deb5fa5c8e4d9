/** The one test for rain-free open ocean. A scene is a box of two sensors, or a pixel of one. */

import type { Column } from '../numerics/columns';
import { PixelFlag } from '../swath/swath';
import type { BoxScreens } from './screen-settings';
import { estimateIce, looksIcy, type IceEstimate, type ObservedChannel } from './sea-ice';

/** What one sensor says of each scene. */
export interface Sighting {
  channels: ObservedChannel[];
  /** `PixelFlag` bits. */
  flags: Column;
  /** The least gaps of `rainTestsOf`. */
  minPolarisationK?: Column;
  minScatteringK?: Column;
  /** The file's own columns. */
  fields: SurfaceFields;
}

export type SurfaceFields = Partial<Record<'landFraction' | 'iceFraction' | 'rainMmh', Column>>;
export type Obstacle = 'land' | 'ice' | 'rain';

export interface Evidence {
  latDeg: Column;
  sightings: Sighting[];
  /** From ancillary files. */
  fields?: SurfaceFields;
  isNearLand(row: number): boolean;
}

/** Poleward of this, a scene that cannot be tested for ice is not trusted to be open water. */
const ICE_LIKELY_DEG = 55;

export function obstacleInFields(
  { landFraction, iceFraction, rainMmh }: SurfaceFields,
  row: number,
  screens: BoxScreens,
): Obstacle | undefined {
  if (landFraction && landFraction[row] > screens.maxLandFraction) return 'land';
  if (iceFraction && iceFraction[row] > screens.maxIceFraction) return 'ice';
  return rainMmh && rainMmh[row] > screens.maxRainMmh ? 'rain' : undefined;
}

/** What stands between each scene and clear ocean: the first of land, ice and rain that applies. */
export function obstacleFinder(
  evidence: Evidence,
  screens: BoxScreens,
): (row: number) => Obstacle | undefined {
  const { latDeg, sightings } = evidence;
  const allFields = [evidence.fields ?? {}, ...sightings.map(({ fields }) => fields)];
  let iceEstimates: IceEstimate[] | undefined;
  const looksRainy = (row: number): boolean =>
    sightings.some(
      ({ minPolarisationK, minScatteringK }) =>
        (minPolarisationK?.[row] ?? NaN) < screens.minPolarisationK ||
        (minScatteringK?.[row] ?? NaN) < screens.minScatteringK,
    );
  const looksFrozen = (row: number): boolean => {
    const fromEquator = Math.abs(latDeg[row]);
    if (fromEquator < screens.iceLatitudeDeg) return false;
    if (allFields.some(({ iceFraction }) => Number.isFinite(iceFraction?.[row]))) return false;
    iceEstimates ??= sightings.flatMap(({ channels }) => estimateIce(channels) ?? []);
    // Full ice is above the Tb bounds, so its box has no means left to test.
    const known = iceEstimates.filter(({ fraction }) => Number.isFinite(fraction[row]));
    if (known.length > 0) return known.some((estimate) => looksIcy(estimate, row, screens.maxTbIceFraction));
    return fromEquator >= ICE_LIKELY_DEG && (iceEstimates.length === 0 || looksRainy(row));
  };
  return (row) => {
    const flags = sightings.reduce((bits, sighting) => bits | sighting.flags[row], 0);
    const inFields = allFields.map((fields) => obstacleInFields(fields, row, screens));
    if (flags & PixelFlag.land || inFields.includes('land') || evidence.isNearLand(row)) return 'land';
    if (flags & PixelFlag.ice || inFields.includes('ice') || looksFrozen(row)) return 'ice';
    return flags & PixelFlag.rain || inFields.includes('rain') || looksRainy(row) ? 'rain' : undefined;
  };
}
