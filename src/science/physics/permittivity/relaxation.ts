import { scratchColumn } from '../scratch';
import type { Validity } from '../validity';

/** ε = limit + firstStep / (1 + (j f/firstGhz)^exponent) + secondStep / (1 + j f/secondGhz) − j conductionGhz/f */
export interface Relaxation {
  limit: number;
  firstStep: number;
  firstGhz: number;
  secondStep: number;
  secondGhz: number;
  conductionGhz: number;
}

export interface PermittivityModel {
  validity: Validity;
  /** 1 for a Debye relaxation, less for a Cole–Cole one. */
  exponent: number;
  relaxation(sstC: number, salinity: number): Relaxation;
}

/** ε = re − j loss, a row per scene. */
export interface Permittivity {
  re: Float64Array;
  loss: Float64Array;
}

interface Water {
  count: number;
  sstC: Float64Array;
  salinity: Float64Array;
  permittivityFactor?: Float64Array;
}

/** Fills six columns in the order of `Relaxation`, with its frequencies as the factors that multiply f. */
export function relaxationColumns(
  { exponent, relaxation }: PermittivityModel,
  { count, sstC, salinity, permittivityFactor }: Water,
  columns: (Float32Array | Float64Array)[],
  scale = 1,
): void {
  const [limit, firstStep, firstPeriod, secondStep, secondPeriod, conduction] = columns;
  for (let row = 0; row < count; row++) {
    const water = relaxation(sstC[row], salinity[row]);
    const factor = scale * (permittivityFactor?.[row] ?? 1);
    limit[row] = factor * water.limit;
    firstStep[row] = factor * water.firstStep;
    firstPeriod[row] = exponent === 1 ? 1 / water.firstGhz : water.firstGhz ** -exponent;
    secondStep[row] = factor * water.secondStep;
    secondPeriod[row] = 1 / water.secondGhz;
    conduction[row] = factor * water.conductionGhz;
  }
}

/** (j f)^exponent */
export function imaginaryPower(ghz: number, exponent: number): [re: number, im: number] {
  const [size, angle] = [ghz ** exponent, (exponent * Math.PI) / 2];
  return [size * Math.cos(angle), size * Math.sin(angle)];
}

/** Works out each scene's relaxation once, and returns its permittivity as a function of frequency. */
export function seaWater(model: PermittivityModel, water: Water, scale = 1): (ghz: number) => Permittivity {
  const columns = Array.from({ length: 6 }, () => scratchColumn(water.count));
  relaxationColumns(model, water, columns, scale);
  return (ghz) => permittivityAt(ghz, model.exponent, columns);
}

function permittivityAt(ghz: number, exponent: number, columns: Float64Array[]): Permittivity {
  const [limit, firstStep, firstPeriod, secondStep, secondPeriod, conduction] = columns;
  const re = scratchColumn(limit.length);
  const loss = scratchColumn(limit.length);
  const [powerRe, powerIm] = imaginaryPower(ghz, exponent);
  const perGhz = 1 / ghz;
  for (let row = 0; row < limit.length; row++) {
    const a = 1 + powerRe * firstPeriod[row];
    const b = powerIm * firstPeriod[row];
    const c = ghz * secondPeriod[row];
    const first = firstStep[row] / (a * a + b * b);
    const second = secondStep[row] / (1 + c * c);
    re[row] = limit[row] + first * a + second;
    loss[row] = first * b + second * c + conduction[row] * perGhz;
  }
  return { re, loss };
}
