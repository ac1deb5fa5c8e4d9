import { ZERO_CELSIUS_K } from '../temperature';
import { divide, logarithm, type Complex } from './complex';

/** A band of relaxations spread between two poles. */
function band(ghz: number, near: Complex, far: Complex): Complex {
  const span = logarithm(divide(far, near));
  return divide(logarithm(divide([-far[0], ghz - far[1]], [-near[0], ghz - near[1]])), span);
}

/** Permittivity of pure water, 273–330 K and down to 248 K at 20–220 GHz: Rosenkranz, IEEE TGRS 53, 1387 (2015). */
export function waterRosenkranz2015(ghz: number, tK: number): Complex {
  const t = tK - ZERO_CELSIUS_K;
  const theta = 300 / tK;
  const staticValue =
    -43.7527 * theta ** 0.05 + 299.504 * theta ** 1.47 - 399.364 * theta ** 2.11 + 221.327 * theta ** 2.31;
  const relaxationGhz = 1164.023 * Math.exp(-651.4728 / (t + 133.07));
  const debye = divide([0, 80.69715 * Math.exp(-t / 226.45) * ghz], [relaxationGhz, ghz]);
  const halfBand = 2.004362 * Math.exp(-t / 103.05);
  const poleGhz = 10.46012 + t * (0.1454962 + t * (0.063267156 + t * 0.00093786645));
  const upper = band(ghz, [-0.75 * poleGhz, poleGhz], [-4500, 2000]);
  const lower = band(ghz, [-0.75 * poleGhz, -poleGhz], [-4500, -2000]);
  return [
    staticValue - debye[0] + halfBand * (upper[0] + lower[0] - 2),
    -debye[1] + halfBand * (upper[1] + lower[1]),
  ];
}
