/** The classes of Hong 2008, Table 4.5, and its notation for choosing among them, such as `(LM)XXL`. */
import { TiepointError } from '../../errors';
import type { Column } from '../../numerics/columns';

/** In the order of the notation. Low is up to `low` inclusive; high is from `high` inclusive. */
export const CLASS_VARIABLES = [
  { key: 'windMs', label: 'Wind speed', unit: 'm/s', low: 4, high: 8 },
  { key: 'vapourMm', label: 'Water vapour', unit: 'mm', low: 20, high: 40 },
  { key: 'sstC', label: 'SST', unit: '°C', low: 10, high: 20 },
  { key: 'cloudMm', label: 'Cloud liquid', unit: 'mm', low: 0.1, high: 0.2 },
] as const;

export type ClassVariable = (typeof CLASS_VARIABLES)[number]['key'];
export type KnownState = Record<ClassVariable, Column>;

/** Files hold single precision, in which a written 0.1 lies just above the limit 0.1. */
const ROUNDING = 1e-6;

/** For each variable, the letters that pass. */
export function parseClasses(notation: string): string[] {
  const text = String(notation).replace(/\s/g, '').toUpperCase();
  const terms = text.match(/[LMHX]|\([LMH]+\)/g) ?? [];
  if (terms.length !== CLASS_VARIABLES.length || terms.join('') !== text) {
    throw new TiepointError(
      'bad-option',
      `"${notation}" is not a class filter. Give L, M, H or X (any) for each of wind, vapour, SST and ` +
        'cloud, with alternatives in brackets, as in (LM)XXL.',
    );
  }
  return terms.map((term) => [...'LMH'].filter((letter) => term === 'X' || term.includes(letter)).join(''));
}

/** 1 for each row in the classes, otherwise 0. */
export function classMask(state: KnownState, notation: string): Uint8Array {
  const mask = new Uint8Array(state.sstC.length).fill(1);
  parseClasses(notation).forEach((letters, place) => {
    if (letters === 'LMH') return;
    const { key, low, high } = CLASS_VARIABLES[place];
    const [passLow, passMedium, passHigh] = [...'LMH'].map((letter) => letters.includes(letter));
    const column = state[key];
    for (let row = 0; row < mask.length; row++) {
      const value = column[row];
      const passes = value <= low + ROUNDING ? passLow : value >= high - ROUNDING ? passHigh : passMedium;
      if (!passes || Number.isNaN(value)) mask[row] = 0;
    }
  });
  return mask;
}
