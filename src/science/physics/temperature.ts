// The kernel reads this file too, so it holds nothing but plain arithmetic.

export const ZERO_CELSIUS_K = 273.15;

/** Planck's constant over Boltzmann's. */
export const KELVIN_PER_GHZ = 0.0479922;

const COSMIC_BACKGROUND_K = 2.73;

/** Planck radiance on a scale that adds linearly and nearly equals the temperature. */
export function radianceK(ghz: number, tK: number): number {
  const quantumK = KELVIN_PER_GHZ * ghz;
  return quantumK / Math.expm1(quantumK / tK) + quantumK / 2;
}

export function coldSpaceK(ghz: number): number {
  return radianceK(ghz, COSMIC_BACKGROUND_K);
}
