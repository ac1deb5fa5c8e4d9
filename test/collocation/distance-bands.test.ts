import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CLOSE_FRACTIONS } from '../../src/science/collocation/boxes';
import { bandByDistance, pairCounts, tbColumns } from '../../src/science/collocation/distance-bands';

const [BOXES, MAX_KM, BOUND_K] = [3, 25, 280];
const total = (values) => values.reduce((sum, value) => sum + value, 0);

it('gives each tighter tolerance the pairs and the shift that filtering them would', () => {
  const pair = fc.record({
    box: fc.integer({ min: -1, max: BOXES - 1 }),
    // Whole kilometres fall on the limits themselves.
    km: fc.integer({ min: 0, max: MAX_KM }),
    tbK: fc.oneof(fc.integer({ min: 100, max: 300 }), fc.constant(NaN)),
  });
  const property = fc.property(fc.array(pair, { maxLength: 60, size: 'max' }), (pairs) => {
    const groups = { of: Int32Array.from(pairs, ({ box }) => box), count: BOXES };
    const [distanceKm, tbK] = ['km', 'tbK'].map((key) => Float32Array.from(pairs, (each) => each[key]));
    const banded = bandByDistance(groups, distanceKm, MAX_KM);
    const columns = tbColumns('x', tbK, banded, BOUND_K);
    for (let box = 0; box < BOXES; box++) {
      const within = (share) => pairs.filter((each) => each.box === box && each.km <= share * MAX_KM);
      const valid = (share) => within(share).flatMap((each) => (each.tbK <= BOUND_K ? each.tbK : []));
      expect(pairCounts(distanceKm, banded).map((counts) => counts[box])).toEqual(
        [...CLOSE_FRACTIONS, 1].map((share) => within(share).length),
      );
      const all = valid(1);
      expect(['count', 'sum', 'squares'].map((rule) => columns[`${rule}:x`][box])).toEqual(
        [0, 1, 2].map((power) => total(all.map((value) => value ** power))),
      );
      CLOSE_FRACTIONS.forEach((share, level) => {
        const departures = valid(share).map((value) => value - total(all) / all.length);
        const found = columns[`sum:x.close${level}`][box];
        if (departures.length > 0) expect(found).toBeCloseTo(total(departures), 9);
        else expect(found).toBeNaN();
      });
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
