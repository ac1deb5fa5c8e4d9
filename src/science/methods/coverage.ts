/** A stretch of the spectrum in which the sea is seen, so that one channel says much about its neighbours. */
export interface Band {
  lowGhz: number;
  highGhz: number;
}

export const LOW_BAND: Band = { lowGhz: 4, highGhz: 41 };
export const HIGH_BAND: Band = { lowGhz: 80, highGhz: 92 };
export const BANDS_TEXT = '4–41 and 80–92 GHz';

export const VAPOUR_LINE_GHZ = 22.235;

/** Frequency steps are taken at this incidence angle, TMI's in the dissertation. */
export const PIVOT_EIA_DEG = 53.2;
export const LOWEST_EIA_DEG = 49;
export const HIGHEST_EIA_DEG = 57;

export function bandOf(ghz: number): Band | undefined {
  return [LOW_BAND, HIGH_BAND].find((band) => ghz >= band.lowGhz && ghz <= band.highGhz);
}

/** False for a missing angle. */
export function isOutsideAngles(eiaDeg: number): boolean {
  return eiaDeg < LOWEST_EIA_DEG || eiaDeg > HIGHEST_EIA_DEG;
}
