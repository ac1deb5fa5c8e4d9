import { ALL_YEAR, type Validity } from '../../../science/state/fields/field';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
/** The atlas's seasons are the quarters of the year. */
const SEASONS = ['winter', 'spring', 'summer', 'autumn'];

/** 0 is the year, 1 to 12 are the months, and 13 to 16 the seasons. */
function validityOf(period: number): Validity {
  if (period === 0) return ALL_YEAR;
  return { kind: 'months', months: period <= 12 ? [period] : [1, 2, 3].map((i) => 3 * (period - 13) + i) };
}

/** The months of a World Ocean Atlas file, from the first of these names or titles that gives them. */
export function atlasMonths(...texts: (string | undefined)[]): Validity | undefined {
  for (const text of texts) {
    const lower = (text ?? '').toLowerCase();
    const coded = /(?:^|[_/])s(0\d|1[0-6])(?=an|mn|[_.])/.exec(lower)?.[1];
    const words: string[] = lower.match(/[a-z]+/g) ?? [];
    const period = coded
      ? Number(coded)
      : ['annual', ...MONTHS, ...SEASONS].findIndex((word) => words.includes(word));
    if (period >= 0) return validityOf(period);
  }
  return undefined;
}
