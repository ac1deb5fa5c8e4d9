import type { WarmPoint } from '../tiepoints';
import { LAND_REGIONS, type LandOptions } from './land-options';

export interface LandPoint extends WarmPoint {
  /** How it was measured. Version 0.1.0 kept only the region's name. */
  options?: LandOptions;
}

function presetNamed(name: string): LandOptions | undefined {
  const ids = Object.keys(LAND_REGIONS) as (keyof typeof LAND_REGIONS)[];
  const region = ids.find((id) => LAND_REGIONS[id].name === name);
  return region && { region };
}

/** What to ask for to measure these points again: one entry for each region. */
export function landRegionsOf(points: LandPoint[]): LandOptions[] {
  const byRegion = new Map(points.map(({ region, options }) => [region, options ?? presetNamed(region)]));
  return [...byRegion.values()].filter((options) => options !== undefined);
}
