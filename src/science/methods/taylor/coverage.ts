/** Where the series reach. */

import { bandOf, seesSea, type Band } from '../../sensors/bands';

export const SERIES_BANDS_TEXT = '4–41 and 80–92 GHz';

/** Frequency steps are taken at this incidence angle, TMI's in the dissertation. */
export const PIVOT_EIA_DEG = 53.2;
export const LOWEST_EIA_DEG = 49;
export const HIGHEST_EIA_DEG = 57;

/** The band in which series are fitted that holds this frequency, if any does. */
export function seriesBandOf(ghz: number): Band | undefined {
  return seesSea({ ghz }) ? bandOf({ ghz }) : undefined;
}

/** False for a missing angle. */
export function isOutsideAngles(eiaDeg: number): boolean {
  return eiaDeg < LOWEST_EIA_DEG || eiaDeg > HIGHEST_EIA_DEG;
}
