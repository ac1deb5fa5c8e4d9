import { checkedOptions } from '../../simulator/check-numbers';
import { REGION_LIMITS } from '../../simulator/limits';
import { oneOf } from '../check-options';
import {
  DEFAULT_LAND_SCREENS,
  LAND_REGIONS,
  LAND_SCREEN_LIMITS,
  type LandOptions,
  type LandRegion,
  type LandScreens,
} from './land-options';

export type ResolvedLand = LandRegion & { screens: LandScreens };

function regionOf(given: LandOptions['region']): LandRegion {
  if (typeof given === 'string') {
    return LAND_REGIONS[oneOf('region', given, Object.keys(LAND_REGIONS) as (keyof typeof LAND_REGIONS)[])];
  }
  const region = checkedOptions('region', given, REGION_LIMITS, {
    others: ['name'],
    required: Object.keys(REGION_LIMITS),
  });
  const { southDeg, northDeg, westDeg, eastDeg } = region;
  if (southDeg >= northDeg) throw new Error('Set the region’s northDeg above its southDeg.');
  return {
    ...region,
    name: String(region.name ?? `Land at ${southDeg} to ${northDeg}°N, ${westDeg} to ${eastDeg}°E`),
  };
}

/** Checks a call's region and screens, and fills in the region's defaults. */
export function resolveLand(options: LandOptions): ResolvedLand {
  const { region: given, ...screens } = checkedOptions('the options', options, LAND_SCREEN_LIMITS, {
    others: ['region'],
    required: ['region'],
  });
  const region = regionOf(given);
  return { ...region, screens: { ...DEFAULT_LAND_SCREENS, ...region.screens, ...screens } };
}
