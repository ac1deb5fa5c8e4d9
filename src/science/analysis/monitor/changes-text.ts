import type { Changes } from './changes';

/** What stands out in a trend, in words. Empty if nothing does. */
export function changesText({
  driftStandsOut,
  driftKPerYear = NaN,
  driftErrorKPerYear = NaN,
  step,
}: Omit<Changes, 'fitK'>): string {
  const sized = (value: number, error: number): string =>
    `${value > 0 ? '+' : '−'}${Math.abs(value).toFixed(2)} ± ${error.toFixed(2)} K`;
  return [
    ...(driftStandsOut ? [`drift of ${sized(driftKPerYear, driftErrorKPerYear)} a year`] : []),
    ...(step ? [`step of ${sized(step.sizeK, step.errorK)} near ${step.time.slice(0, 10)}`] : []),
  ].join('; ');
}
