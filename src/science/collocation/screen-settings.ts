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

export const DEFAULT_SCREENS: ScreenSettings = {
  boxDeg: 1,
  dropSunGlint: true,
  dropInterference: true,
  dropCaution: false,
  useBounds: true,
  referenceBoundsK: {},
  targetBoundsK: {},
  minPixels: 2,
  maxSpreadVK: 2,
  maxSpreadHK: 3,
  minPolarisationK: 50,
  maxRainMmh: 0.1,
  coastKm: 30,
  maxLandFraction: 0.5,
  maxIceFraction: 0.01,
  iceLatitudeDeg: 40,
  maxTbIceFraction: 0.06,
  highMaxCloudMm: 0.1,
  highMinPolarisationK: 10,
  highMaxSpreadK: 5,
};

/** A box's verdict is an index into this list. The first reason that applies is the one counted. */
export const VERDICTS = ['kept', 'land', 'ice', 'rain', 'quality', 'single', 'spread', 'state'] as const;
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
};
