import type { Validity } from '../validity';
import { scratchColumn } from '../scratch';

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

const TERMS = 6;

/** Works out each scene's relaxation once, and returns its permittivity as a function of frequency. */
export function seaWater(
  { exponent, relaxation }: PermittivityModel,
  { count, sstC, salinity }: { count: number; sstC: Float64Array; salinity: Float64Array },
): (ghz: number) => Permittivity {
  const terms = new Float64Array(TERMS * count);
  for (let row = 0, at = 0; row < count; row++, at += TERMS) {
    const water = relaxation(sstC[row], salinity[row]);
    terms[at] = water.limit;
    terms[at + 1] = water.firstStep;
    terms[at + 2] = exponent === 1 ? 1 / water.firstGhz : water.firstGhz ** -exponent;
    terms[at + 3] = water.secondStep;
    terms[at + 4] = 1 / water.secondGhz;
    terms[at + 5] = water.conductionGhz;
  }
  return (ghz) => permittivityAt(ghz, exponent, terms);
}

function permittivityAt(ghz: number, exponent: number, terms: Float64Array): Permittivity {
  const count = terms.length / TERMS;
  const re = scratchColumn(count);
  const loss = scratchColumn(count);
  const powerRe = ghz ** exponent * Math.cos((exponent * Math.PI) / 2);
  const powerIm = ghz ** exponent * Math.sin((exponent * Math.PI) / 2);
  const perGhz = 1 / ghz;
  for (let row = 0, at = 0; row < count; row++, at += TERMS) {
    const a = 1 + powerRe * terms[at + 2];
    const b = powerIm * terms[at + 2];
    const c = ghz * terms[at + 4];
    const first = terms[at + 1] / (a * a + b * b);
    const second = terms[at + 3] / (1 + c * c);
    re[row] = terms[at] + first * a + second;
    loss[row] = first * b + second * c + terms[at + 5] * perGhz;
  }
  return { re, loss };
}
