/** Over a shorter span, weather and the orbits' precession would pass for a drift. */
export const MIN_DRIFT_DAYS = 14;

/** A value and its sampling error (1σ). */
export interface Estimate {
  value: number;
  error: number;
}

/** At three σ, since a table of a few dozen values would show one or two at two σ by chance. */
export function standsOut({ value, error }: Estimate): boolean {
  return Math.abs(value) > 3 * error;
}
