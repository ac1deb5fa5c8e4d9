import { standardsOf, type Setting } from '../../options/limit';
import type { Region } from '../../orbits/region';

export interface LandScreens {
  /** Within a box, in any channel below 50 GHz. */
  maxSpreadK: number;
  /** How far ice aloft may cool 37 GHz, against the region's median. */
  maxScatteringK: number;
  /** V − H of the reference, at its most polarised frequency below 50 GHz. */
  maxPolarisationK: number;
}

export const LAND_SCREEN_LIMITS: Record<keyof LandScreens, Setting> = {
  maxSpreadK: { label: 'Spread in a box', unit: 'K', range: [0.1, 20], step: 0.1, standard: 2 },
  maxScatteringK: { label: 'Cooling at 37 GHz', unit: 'K', range: [0.1, 50], step: 0.1, standard: 2 },
  maxPolarisationK: { label: 'V − H', unit: 'K', range: [0.5, 100], step: 0.5, standard: 60 },
};

export const DEFAULT_LAND_SCREENS: LandScreens = standardsOf(LAND_SCREEN_LIMITS);

export interface LandRegion extends Region {
  name: string;
  screens?: Partial<LandScreens>;
}

export const LAND_REGIONS = {
  // A closed canopy is all but unpolarised, so V − H betrays rivers and clearings.
  amazon: {
    name: 'Amazon forest',
    southDeg: -10,
    northDeg: 3,
    westDeg: -74,
    eastDeg: -53,
    screens: { maxPolarisationK: 3 },
  },
  // Firn varies more from place to place than forest.
  greenland: {
    name: 'Greenland plateau',
    southDeg: 70,
    northDeg: 78,
    westDeg: -47,
    eastDeg: -33,
    screens: { maxSpreadK: 3 },
  },
} satisfies Record<string, LandRegion>;

export interface LandOptions extends Partial<LandScreens> {
  region: keyof typeof LAND_REGIONS | (Region & { name?: string });
}

export const LAND_VERDICTS = {
  kept: 'Kept',
  water: 'Sea or coast',
  few: 'Too few pixels',
  rain: 'Rain',
  uneven: 'Not uniform',
  polarised: 'Too polarised',
} as const;
export type LandVerdict = keyof typeof LAND_VERDICTS;

export const LAND_CAVEAT = 'The land method has been tried on simulated data only.';
