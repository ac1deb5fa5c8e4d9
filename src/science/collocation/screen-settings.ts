import * as v from 'valibot';
import type { Limit, Settings } from '../options/limit';
import { byName, defaultedNumbers, FLAG, numberIn, optionsOf, type Schema } from '../options/schema';

export const MATCHINGS = {
  ocean: 'Over rain-free ocean',
  'any-surface': 'Like channels, any surface',
  state: 'Like ocean states, no overlap',
} as const;

export type Matching = keyof typeof MATCHINGS;

/** Screens that act on pixels, before they are averaged. */
export interface PixelScreens {
  boxDeg: number;
  dropSunGlint: boolean;
  dropInterference: boolean;
  dropCaution: boolean;
  useBounds: boolean;
  /** Upper Tb bounds by channel name, in place of the catalogue's. */
  referenceBoundsK: Record<string, number>;
  targetBoundsK: Record<string, number>;
}

/** Screens that act on whole boxes. */
export interface BoxScreens {
  minPixels: number;
  maxSpreadVK: number;
  maxSpreadHK: number;
  /** A pixel with less V − H near 37 GHz is rainy. */
  minPolarisationK: number;
  /** For a sensor without that pair: a pixel with a smaller gap between its scattering channels is rainy. */
  minScatteringK: number;
  maxRainMmh: number;
  coastKm: number;
  /** These two apply to a loaded land or ice field. */
  maxLandFraction: number;
  maxIceFraction: number;
  /** Without an ice field, Tb is tested for ice poleward of this latitude. */
  iceLatitudeDeg: number;
  /** The most ice that the Tb test lets pass. Its estimate is good to a few hundredths. */
  maxTbIceFraction: number;
  /** These three act on channels above 80 GHz only, since the model has no scattering. */
  highMaxCloudMm: number;
  highMinPolarisationK: number;
  highMaxSpreadK: number;
}

export type ScreenSettings = PixelScreens & BoxScreens;

export const SCREEN_LIMITS: Settings<ScreenSettings> = {
  boxDeg: { label: 'Box size', unit: '°', range: [0.05, 10], step: 0.05, standard: 1 },
  minPixels: { label: 'Pixels in a box, at least', unit: '', range: [1, 1000], step: 1, standard: 2 },
  maxSpreadVK: { label: 'Spread of V, at most', unit: 'K', range: [0, 100], step: 0.1, standard: 2 },
  maxSpreadHK: { label: 'Spread of H, at most', unit: 'K', range: [0, 100], step: 0.1, standard: 3 },
  minPolarisationK: {
    label: 'V − H near 37 GHz, at least',
    unit: 'K',
    range: [0, 100],
    step: 1,
    standard: 50,
  },
  minScatteringK: {
    label: 'A sounder’s scattering gap, at least',
    unit: 'K',
    range: [-50, 50],
    step: 0.5,
    standard: 2,
  },
  maxRainMmh: { label: 'Rain rate, at most', unit: 'mm/h', range: [0, 100], step: 0.1, standard: 0.1 },
  coastKm: { label: 'Distance from land, at least', unit: 'km', range: [0, 1000], step: 5, standard: 30 },
  maxLandFraction: {
    label: 'Land in a loaded field, at most',
    unit: '',
    range: [0, 1],
    step: 0.01,
    standard: 0.5,
  },
  maxIceFraction: {
    label: 'Ice in a loaded field, at most',
    unit: '',
    range: [0, 1],
    step: 0.01,
    standard: 0.01,
  },
  iceLatitudeDeg: {
    label: 'Judge ice from Tb poleward of',
    unit: '°',
    range: [0, 90],
    step: 1,
    standard: 40,
  },
  maxTbIceFraction: {
    label: 'Ice judged from Tb, at most',
    unit: '',
    range: [0, 1],
    step: 0.01,
    standard: 0.06,
  },
  highMaxCloudMm: { label: 'Cloud, at most', unit: 'mm', range: [0, 5], step: 0.01, standard: 0.1 },
  highMinPolarisationK: { label: 'V − H, at least', unit: 'K', range: [0, 100], step: 1, standard: 10 },
  highMaxSpreadK: { label: 'Spread, at most', unit: 'K', range: [0, 100], step: 0.1, standard: 5 },
};

export const TB_BOUND: Limit = { label: 'Upper bound', unit: 'K', range: [0, 400], step: 1 };

const BOUNDS = v.optional(byName(numberIn(TB_BOUND), 'kelvins by channel name'), {});
const { boxDeg, ...BOX_NUMBERS } = defaultedNumbers(SCREEN_LIMITS);

export const SCREENS: Schema<Partial<ScreenSettings>, ScreenSettings> = optionsOf({
  boxDeg,
  dropSunGlint: v.optional(FLAG, true),
  dropInterference: v.optional(FLAG, true),
  dropCaution: v.optional(FLAG, false),
  useBounds: v.optional(FLAG, true),
  referenceBoundsK: BOUNDS,
  targetBoundsK: BOUNDS,
  ...BOX_NUMBERS,
});

export const DEFAULT_SCREENS = v.parse(SCREENS, {});

/** A box's verdict is an index into this list. The first reason that applies is the one counted. */
export const VERDICTS = [
  'kept',
  'land',
  'ice',
  'rain',
  'quality',
  'single',
  'spread',
  'state',
  'angle',
] as const;
export type Verdict = (typeof VERDICTS)[number];

export const VERDICT_LABELS: Record<Verdict, string> = {
  kept: 'Kept',
  land: 'Land or coast',
  ice: 'Sea ice',
  rain: 'Rain',
  quality: 'Flagged or above the Tb bounds',
  single: 'Too few pixels',
  spread: 'Spread too large',
  state: 'No ocean state fits',
  angle: 'Unlike angles, or flagged',
};
