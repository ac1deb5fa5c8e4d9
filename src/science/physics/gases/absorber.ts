import type { Coefficients } from '../options';

/** Power absorption in Np/km, from total pressure, vapour density and frequency. */
export type Absorption = (pHpa: number, rhoGm3: number, ghz: number) => number;

/** Temperature comes first, since it costs a power or an exponential for every line. */
export type Absorber = (tK: number, coefficients: Coefficients) => Absorption;
