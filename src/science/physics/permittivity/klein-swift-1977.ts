/** Klein and Swift, IEEE Trans. AP-25, 104 (1977): one Debye relaxation, fitted at low frequencies. */
import type { PermittivityModel } from './relaxation';

const LIMIT = 4.9;
const RADIANS_PER_GHZ = 2e9 * Math.PI;
const VACUUM_PERMITTIVITY = 8.854188e-12;

export const kleinSwift1977: PermittivityModel = {
  validity: { ghz: [1, 11], sstC: [-2, 34], salinity: [0, 40] },
  exponent: 1,
  relaxation(t, s) {
    const staticValue =
      (87.134 + t * (-0.1949 + t * (-1.276e-2 + t * 2.491e-4))) *
      (1 + s * (1.613e-5 * t - 3.656e-3 + s * (3.21e-5 - s * 4.232e-7)));
    const seconds =
      (1.768e-11 + t * (-6.086e-13 + t * (1.104e-14 - t * 8.111e-17))) *
      (1 + s * (2.282e-5 * t - 7.638e-4 + s * (-7.76e-6 + s * 1.105e-8)));
    const d = 25 - t;
    const decay = 2.0333e-2 + d * (1.266e-4 + d * 2.464e-6) - s * (1.849e-5 + d * (-2.551e-7 + d * 2.551e-8));
    const conductivitySm =
      s * (0.182521 + s * (-1.46192e-3 + s * (2.09324e-5 - s * 1.28205e-7))) * Math.exp(-d * decay);
    return {
      limit: LIMIT,
      firstStep: staticValue - LIMIT,
      firstGhz: 1 / (RADIANS_PER_GHZ * seconds),
      secondStep: 0,
      secondGhz: Infinity,
      conductionGhz: conductivitySm / (VACUUM_PERMITTIVITY * RADIANS_PER_GHZ),
    };
  },
};
