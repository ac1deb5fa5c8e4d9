import fc from 'fast-check';
import { expect, it } from 'vitest';
import { momentsOf } from '../../src/science/collocation/box-sums';
import {
  groupDirections,
  groupMoments,
  groupTotals,
  membersOf,
} from '../../src/science/collocation/group-totals';
import { findNearest } from '../../src/science/collocation/nearest';
import { groupByOverpass } from '../../src/science/collocation/overpasses';
import { countDistinct } from '../../src/science/collocation/pixel-set';
import { gather } from '../../src/science/numerics/tables';
import { layersOf } from '../../src/formats/readers/products/scan-arrays';
import { keepWithin } from '../../src/formats/readers/valid-values';
import { lookAzimuths } from '../../src/science/swath/viewing';

const RUNS = { seed: 5, numRuns: 100 };
const small = (max, min = 0) => fc.integer({ min, max });

it.each([Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint8Array])(
  'gathers rows of a %o, and a missing value for a row that it lacks',
  (Type) => {
    const column = Type.of(9, 1.5, 2 ** 31 + 1, -4).subarray(1);
    expect(gather(column, [2, -1, 0, 3, 1])).toEqual(Type.of(-4, NaN, 1.5, NaN, 2 ** 31 + 1));
    expect(gather(column, [])).toEqual(new Type());
  },
);

it('changes only the part of a buffer that it is given', () => {
  const values = Float32Array.of(-1, -1, 5, -1);
  keepWithin(values.subarray(1, 3), [0, 10]);
  expect(values).toEqual(Float32Array.of(-1, NaN, 5, -1));
});

it('keeps its answers, and goes on, after a search that outgrows the memory of WebAssembly', () => {
  const onEquator = (lonDeg) => ({
    timeMs: new Float64Array(lonDeg.length),
    latDeg: new Float32Array(lonDeg.length),
    lonDeg,
  });
  const search = (lonDeg) => findNearest(onEquator(Float32Array.of(10)), onEquator(lonDeg), 25, 1).partner;
  const before = search(Float32Array.of(9.9, 10.05));
  expect([...search(new Float32Array(2_000_000).fill(10, -1))]).toEqual([1_999_999]);
  expect([...search(Float32Array.of(10.1, 50))]).toEqual([0]);
  expect([...before]).toEqual([1]);
});

it('splits values into the layers of their last axis', () => {
  for (const Type of [Float32Array, Int16Array])
    expect(layersOf(Type.of(1, 2, 3, 4, 5, 6), 2)).toEqual([
      Float32Array.of(1, 3, 5),
      Float32Array.of(2, 4, 6),
    ]);
});

it('totals groups as plain arithmetic does', () => {
  const rowsOf = fc.array(
    fc.record({ group: small(3, -1), value: fc.oneof(small(99, -99), fc.constant(NaN)) }),
  );
  const property = fc.property(rowsOf, (rows) => {
    const groups = { of: Int32Array.from(rows, ({ group }) => group), count: 4 };
    const values = Float32Array.from(rows, ({ value }) => value);
    const members = [0, 1, 2, 3].map((group) =>
      [...values].filter((value, row) => groups.of[row] === group && !Number.isNaN(value)),
    );
    const rules = {
      sum: (a, b) => a + b,
      min: (a, b) => Math.min(a, b),
      max: (a, b) => Math.max(a, b),
      bits: (a, b) => a | b,
    };
    for (const [rule, combine] of Object.entries(rules))
      expect([...groupTotals(rule, values, membersOf(groups))]).toEqual(
        members.map((own) => (own.length ? own.reduce(combine) : NaN)),
      );
    expect([...momentsOf(values, membersOf(groups))[2]]).toEqual(
      members.map((own) => own.reduce((sum, value) => sum + value ** 2, 0)),
    );
    const sorted = membersOf(groups);
    expect([...groupMoments(values, sorted, 1, 50).slice(-groups.count)]).toEqual(
      members.map((own) => own.reduce((sum, value) => sum + (value <= 50 ? value ** 2 : 0), 0)),
    );
  });
  fc.assert(property, RUNS);
});

it('sums the directions of each group, where angles repeat and where they are missing', () => {
  const angle = fc.constantFrom(0, 30, 30, 225, NaN);
  const property = fc.property(fc.array(fc.tuple(small(2, -1), angle)), (pairs) => {
    const members = membersOf({ of: Int32Array.from(pairs, ([group]) => group), count: 3 });
    const degrees = pairs.map(([, deg]) => deg);
    const expected = [Math.sin, Math.cos].flatMap((part) =>
      [0, 1, 2].map((wanted) => {
        const own = pairs.filter(([group, deg]) => group === wanted && !Number.isNaN(deg));
        const sum = own.reduce((total, [, deg]) => total + part((deg * Math.PI) / 180), 0);
        return own.length > 0 ? expect.closeTo(sum, 12) : NaN;
      }),
    );
    const { sines, cosines } = groupDirections(degrees, members);
    expect([...sines, ...cosines]).toEqual(expected);
  });
  fc.assert(property, RUNS);
});

it('gives a group to each cell and pair of overpasses, in whatever order the rows come', () => {
  const rowsOf = fc.array(fc.tuple(small(3), small(2), small(2), small(9)), { maxLength: 80, size: 'max' });
  const property = fc.property(rowsOf, (rows) => {
    const timesMs = (side) => rows.map((row) => 6e6 * row[side] + 6e4 * row[3]);
    const keys = rows.map((row) => row.slice(0, 3).join());
    const distinct = [...new Set(keys)];
    expect(
      groupByOverpass(
        rows.map(([cell]) => cell),
        timesMs(1),
        timesMs(2),
      ),
    ).toEqual({
      of: Int32Array.from(keys, (key) => distinct.indexOf(key)),
      count: distinct.length,
    });
  });
  fc.assert(property, RUNS);
});

it('counts a pixel once in each group that holds it', () => {
  const rowsOf = fc.array(fc.tuple(small(2), small(2), small(2), small(1, -1)), {
    maxLength: 80,
    size: 'max',
  });
  const property = fc.property(rowsOf, (rows) => {
    const timeMs = rows.map(([step]) => 1.2e12 + step);
    const [latDeg, lonDeg] = [1, 2].map((axis) => Float32Array.from(rows, (row) => row[axis] / 100 - 70));
    const groups = rows.map((row) => row[3]);
    expect([...countDistinct({ timeMs, latDeg, lonDeg }, { of: groups, count: 2 })]).toEqual(
      [0, 1].map((group) => new Set(rows.filter((row) => row[3] === group).map(String)).size),
    );
  });
  fc.assert(property, RUNS);
});

it.each([
  ['north', [10, 20], [15, 20], 0],
  ['south', [10, 20], [5, 20], 180],
  ['east across the 180th meridian', [0, 178], [0, -177], 90],
  ['west', [0, 20], [0, 15], 270],
  ['over the pole', [88, 0], [87, 180], 180],
  // By Clairaut's relation, on a great circle that leaves the equator at 45°.
  ['along a slanting great circle', [0, 0], [45, 90], 90],
])('finds the azimuth of a look %s', (_, [fromLat, fromLon], [lat, lon], expectedDeg) => {
  const block = {
    scanTimeMs: Float64Array.of(0),
    spacecraft: { latDeg: Float32Array.of(fromLat), lonDeg: Float32Array.of(fromLon) },
    latDeg: Float32Array.of(lat),
    lonDeg: Float32Array.of(lon),
  };
  expect(lookAzimuths(block, [0], [0])[0]).toBeCloseTo(expectedDeg, 4);
});
