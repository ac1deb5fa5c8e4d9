import { ZERO_CELSIUS_K } from '../temperature';

/** The share of the footprint that is cloudy, and so saturated (Hong 2008, eq 4.10). */
export function cloudFraction(cloudMm: number, ratePerMm: number): number {
  return cloudMm > 0.1 ? 1 : Math.max(0.05, 1 - Math.exp(-ratePerMm * cloudMm));
}

/** Over water, by Magnus's formula. The dissertation's quartic (eq 4.6) turns upward below −12 °C. */
export function saturatedVapourGm3(tK: number): number {
  const t = tK - ZERO_CELSIUS_K;
  return (216.68 * 6.112 * Math.exp((17.67 * t) / (t + 243.5))) / tK;
}
