import type { ResolvedModel } from '../model';
import type { Choices } from '../options';
import { divide, type Complex } from './complex';
import { waterLiebe1991 } from './liebe-1991';
import { waterRosenkranz2015 } from './rosenkranz-2015';

const WATERS: Record<Choices['cloud'], (ghz: number, tK: number) => Complex> = {
  R15: waterRosenkranz2015,
  Liebe91: waterLiebe1991,
};

/** Water freezes of itself near −40 °C, and both fits go astray below it. */
export const COLDEST_LIQUID_K = 233;

/** Np/km for 1 g/m³ of drops much smaller than the wavelength. */
export function cloudAbsorption(ghz: number, tK: number, model: ResolvedModel): number {
  const [re, im] = WATERS[model.cloud](ghz, Math.max(tK, COLDEST_LIQUID_K));
  return -0.06286 * model.cloudScale * ghz * divide([re - 1, im], [re + 2, im])[1];
}
