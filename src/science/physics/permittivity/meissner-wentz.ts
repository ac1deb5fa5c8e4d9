/** Meissner and Wentz, IEEE TGRS 42, 1836 (2004) and 50, 3004 (2012), the latter in the authors' released form. */
import type { PermittivityModel, Relaxation } from './relaxation';

const VALIDITY: PermittivityModel['validity'] = { ghz: [1.4, 89], sstC: [-2, 34], salinity: [0, 40] };

function conductivitySm(t: number, s: number): number {
  const standard = 2.903602 + t * (8.607e-2 + t * (4.738817e-4 + t * (-2.991e-6 + t * 4.3047e-9)));
  const ratioAt15 = (s * (37.5109 + s * (5.45216 + s * 1.4409e-2))) / (1004.75 + s * (182.283 + s));
  const slope = (6.9431 + s * (3.2841 - s * 9.9486e-2)) / (84.85 + s * (69.024 + s));
  const offset = 49.843 + s * (-0.2276 + s * 0.198e-2);
  return standard * ratioAt15 * (1 + (slope * (t - 15)) / (offset + t));
}

/** The editions differ only in how salt changes the static value and the two relaxation frequencies. */
function relaxation(
  t: number,
  s: number,
  staticFactor: number,
  firstRate: number,
  secondRate: number,
): Relaxation {
  const staticValue = ((37088.6 - 82.168 * t) / (421.854 + t)) * staticFactor;
  const middle =
    (5.723 + t * (2.2379e-2 - t * 7.1237e-4)) * Math.exp(s * (-6.28908e-3 + 1.76032e-4 * s - 9.22144e-5 * t));
  const limit = (3.6143 + 2.8841e-2 * t) * (1 + s * (-2.04265e-3 + 1.57883e-4 * t));
  return {
    limit,
    firstStep: staticValue - middle,
    firstGhz: ((45 + t) / (5.0478 + t * (-7.0315e-2 + t * 6.0059e-4))) * (1 + s * firstRate),
    secondStep: middle - limit,
    secondGhz: ((45 + t) / (0.13652 + t * (1.4825e-3 + t * 2.4166e-4))) * (1 + s * secondRate),
    conductionGhz: 17.9751 * conductivitySm(t, s),
  };
}

export const meissnerWentz2004: PermittivityModel = {
  validity: VALIDITY,
  exponent: 1,
  relaxation(t, s) {
    const staticFactor = Math.exp(s * (-3.56417e-3 + 4.74868e-6 * s + 1.15574e-5 * t));
    const firstRate = 2.39357e-3 + t * (-3.1353e-5 + t * 2.52477e-7);
    return relaxation(t, s, staticFactor, firstRate, -1.99723e-2 + 1.81176e-4 * t);
  },
};

export const meissnerWentz2012: PermittivityModel = {
  validity: VALIDITY,
  exponent: 1,
  relaxation(t, s) {
    const staticFactor = Math.exp(s * (-3.333e-3 + 4.74868e-6 * s));
    const firstRate =
      t <= 30
        ? 2.3232e-3 + t * (-7.9208e-5 + t * (3.6764e-6 + t * (-3.5594e-7 + t * 8.9795e-9)))
        : 9.1873715e-4 + 1.5012396e-4 * (t - 30);
    return relaxation(t, s, staticFactor, firstRate, -1.99723e-2 + (1.81176e-4 * (t + 30)) / 2);
  },
};
