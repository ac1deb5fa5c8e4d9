/** Gas constants, in hPa m³ per g and K. */
const VAPOUR_CONSTANT = 4.6152e-3;
const DRY_CONSTANT = 2.8705e-3;
const MASS_RATIO = DRY_CONSTANT / VAPOUR_CONSTANT;

export const STANDARD_GRAVITY_MS2 = 9.80665;

/** Over liquid water at every temperature, from 123 to 332 K (Murphy and Koop 2005, eq 10). */
export function saturationHpa(tK: number): number {
  const logT = Math.log(tK);
  const transition = Math.tanh(0.0415 * (tK - 218.8));
  const logPa =
    54.842763 -
    6763.22 / tK -
    4.21 * logT +
    0.000367 * tK +
    transition * (53.878 - 1331.22 / tK - 9.44523 * logT + 0.014025 * tK);
  return Math.exp(logPa) / 100;
}

/** Over ice, above 110 K (Murphy and Koop 2005, eq 7). */
function iceSaturationHpa(tK: number): number {
  return Math.exp(9.550426 - 5723.265 / tK + 3.53068 * Math.log(tK) - 0.00728332 * tK) / 100;
}

const clamped = (share: number): number => Math.min(1, Math.max(0, share));

/** What a producer means by relative humidity: the weight of saturation over water, against that over ice. */
const WATER_WEIGHTS = {
  water: (): number => 1,
  NCEP: (tK: number): number => clamped((tK - 253.15) / 20),
  ECMWF: (tK: number): number => clamped((tK - 250.16) / 23) ** 2,
};

export type Saturation = keyof typeof WATER_WEIGHTS;

/** The vapour pressure at 100 % relative humidity, as a producer defines it. */
export function fullHumidityHpa(tK: number, saturation: Saturation): number {
  const weight = WATER_WEIGHTS[saturation](tK);
  return weight * saturationHpa(tK) + (1 - weight) * iceSaturationHpa(tK);
}

/** Producers are named by their WMO centre. Any other is taken to follow the WMO, as radiosondes do. */
export function saturationOf(producer: string): Saturation {
  if (producer === 'centre 98') return 'ECMWF';
  return producer === 'centre 7' || /\b(NCEP|GFS|GDAS)\b/i.test(producer) ? 'NCEP' : 'water';
}

export function vapourPressureHpa(specificHumidityKgKg: number, pHpa: number): number {
  return (specificHumidityKgKg * pHpa) / (MASS_RATIO + (1 - MASS_RATIO) * specificHumidityKgKg);
}

export function vapourDensityGm3(vapourHpa: number, tK: number): number {
  return vapourHpa / (VAPOUR_CONSTANT * tK);
}

export function airDensityGm3(pHpa: number, vapourHpa: number, tK: number): number {
  return (pHpa - vapourHpa) / (DRY_CONSTANT * tK) + vapourDensityGm3(vapourHpa, tK);
}

/** The height over which pressure falls by a factor e. */
export function pressureScaleKm(pHpa: number, vapourHpa: number, tK: number): number {
  return (100 * pHpa) / (airDensityGm3(pHpa, vapourHpa, tK) * STANDARD_GRAVITY_MS2);
}

export function relativeHumidityPct(rhoGm3: number, tK: number): number {
  return (100 * rhoGm3) / vapourDensityGm3(saturationHpa(tK), tK);
}
