import fc from 'fast-check';
import { expect, test } from 'vitest';
import { weightedSum } from '../../src/science/methods/taylor/polynomial';

test('a weighted sum is plain arithmetic for any number of columns, and reads none of no weight', () => {
  const term = fc.record({
    weight: fc.integer({ min: -3, max: 3 }),
    values: fc.tuple(fc.nat(99), fc.nat(99)),
  });
  fc.assert(
    fc.property(fc.array(term, { minLength: 1, maxLength: 12 }), (terms) => {
      const sum = weightedSum(
        terms.map(({ weight }) => weight),
        terms.map(({ weight, values }) => (weight === 0 ? [NaN, NaN] : values)),
      );
      expect([...sum]).toEqual(
        [0, 1].map((row) => terms.reduce((total, { weight, values }) => total + weight * values[row], 0)),
      );
    }),
    { seed: 1 },
  );
});
