import { divide, type Complex } from './complex';

/** Permittivity of pure water: Liebe, Hufford and Manabe, Int. J. Infrared Millim. Waves 12 (1991). */
export function waterLiebe1991(ghz: number, tK: number): Complex {
  const u = 300 / tK - 1;
  const staticValue = 77.66 + 103.3 * u;
  const middle = 0.0671 * staticValue;
  const relaxationGhz = 20.2 - 146.4 * u + 316 * u * u;
  const first = divide([staticValue - middle, 0], [1, ghz / relaxationGhz]);
  const second = divide([middle - 3.52, 0], [1, ghz / (39.8 * relaxationGhz)]);
  return [first[0] + second[0] + 3.52, first[1] + second[1]];
}
