import * as v from 'valibot';
import { parse } from '../../options/parse';
import { isRecord, keyIn, optionalNumbers, optionsOf } from '../../options/schema';
import { REGION } from '../../orbits/region';
import {
  DEFAULT_LAND_SCREENS,
  LAND_REGIONS,
  LAND_SCREEN_LIMITS,
  type LandOptions,
  type LandRegion,
  type LandScreens,
} from './land-options';

export type ResolvedLand = LandRegion & { screens: LandScreens };

export const LAND_OPTIONS = {
  region: v.lazy((given) => (isRecord(given) ? REGION : keyIn(LAND_REGIONS))),
  ...optionalNumbers(LAND_SCREEN_LIMITS),
};

function regionOf(given: LandOptions['region']): LandRegion {
  if (typeof given === 'string') return LAND_REGIONS[given];
  const { southDeg, northDeg, westDeg, eastDeg } = given;
  return { name: `Land at ${southDeg} to ${northDeg}°N, ${westDeg} to ${eastDeg}°E`, ...given };
}

/** Checks a call's region and screens, and fills in the region's defaults. */
export function resolveLand(options: LandOptions): ResolvedLand {
  const { region: given, ...screens } = parse(optionsOf(LAND_OPTIONS), options);
  const region = regionOf(given);
  return { ...region, screens: { ...DEFAULT_LAND_SCREENS, ...region.screens, ...screens } };
}
