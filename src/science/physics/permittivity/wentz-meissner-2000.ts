/** Wentz and Meissner, AMSR Ocean Algorithm, version 2 (2000): one Cole–Cole relaxation. */
import type { PermittivityModel } from './relaxation';

const LIMIT = 4.44;
const LIGHT_CM_GHZ = 30;

export const wentzMeissner2000: PermittivityModel = {
  validity: { ghz: [1.4, 89], sstC: [-2, 34], salinity: [0, 40] },
  exponent: 0.988,
  relaxation(t, s) {
    const staticValue = 87.9 * Math.exp(-0.004585 * t + s * (-3.45e-3 + 4.69e-6 * s + 1.36e-5 * t));
    const wavelengthCm =
      3.3 * Math.exp(t * (-0.0346 + 0.00017 * t)) - 6.54e-3 * (1 + t * (-3.06e-2 + 2e-4 * t)) * s;
    const chlorinity = 0.5536 * s;
    const d = 25 - t;
    const decay = 2.03e-2 + d * (1.27e-4 + d * 2.46e-6) - chlorinity * (3.34e-5 + d * (-4.6e-7 + d * 4.6e-8));
    return {
      limit: LIMIT,
      firstStep: staticValue - LIMIT,
      firstGhz: LIGHT_CM_GHZ / wavelengthCm,
      secondStep: 0,
      secondGhz: Infinity,
      conductionGhz: 2 * 3.39 * chlorinity ** 0.892 * Math.exp(-d * decay),
    };
  },
};
