import type { ScreenSettings } from '../collocation/screen-settings';
import type { RunSettings } from './settings';

type NumericKey<Settings> = {
  [Key in keyof Settings]-?: Settings[Key] extends number ? Key : never;
}[keyof Settings];

export type Range = [min: number, max: number];

export const SETTING_RANGES: Record<NumericKey<RunSettings>, Range> = {
  maxMinutes: [0, 1440],
  maxKm: [0, 500],
  referenceUncertaintyK: [0, 20],
  eiaUncertaintyDeg: [0, 5],
  seed: [0, 2 ** 31],
};

export const SCREEN_RANGES: Record<NumericKey<ScreenSettings>, Range> = {
  boxDeg: [0.05, 10],
  minPixels: [1, 1000],
  maxSpreadVK: [0, 100],
  maxSpreadHK: [0, 100],
  minPolarisationK: [0, 100],
  maxRainMmh: [0, 100],
  coastKm: [0, 1000],
  maxLandFraction: [0, 1],
  maxIceFraction: [0, 1],
  iceLatitudeDeg: [0, 90],
  maxTbIceFraction: [0, 1],
  highMaxCloudMm: [0, 5],
  highMinPolarisationK: [0, 100],
  highMaxSpreadK: [0, 100],
};

export const BOUND_RANGE_K: Range = [0, 400];
export const EIA_RANGE_DEG: Range = [0, 80];
