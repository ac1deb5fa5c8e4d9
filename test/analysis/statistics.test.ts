import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BINNING } from '../../src/engine/results/result-options';
import { fitGaussian } from '../../src/science/analysis/gaussian-fit';
import { differenceSlope, fitLine, lineAt } from '../../src/science/analysis/line-fit';
import { namedInterval, periodAround, PERIODS } from '../../src/science/analysis/periods';
import {
  bootstrap,
  covariance,
  independentUnits,
  standardError,
} from '../../src/science/analysis/resampling';
import { betweenPoints, withWarmPoints } from '../../src/science/analysis/tiepoints';
import { seededRandom } from '../../src/science/numerics/random';
import { parse } from '../../src/science/options/parse';
import { optionsOf } from '../../src/science/options/schema';
import { parseUtc } from '../../src/science/options/time';

const column = (length, value) => Float64Array.from({ length }, (_, row) => value(row));
const placesOf = (length, crossings) => ({
  crossing: column(length, (row) => row % crossings),
  latDeg: column(length, (row) => (row % 47) - 20),
  lonDeg: column(length, (row) => row % 101),
});
const allRows = (length) => Uint32Array.from({ length }, (_, row) => row);

describe('the Gaussian fit', () => {
  test('finds the core beneath outliers that drag the mean, at any sensible number of bins', () => {
    const random = seededRandom(1);
    const fit = fitGaussian(
      column(5000, (row) => (row % 10 ? random.normal(2, 0.5) : random.uniform(5, 40))),
    );
    for (const { mean, std } of [fit, ...fit.stability.filter(({ bins }) => bins >= 30)]) {
      expect(mean).toBeCloseTo(2, 1);
      expect(std).toBeCloseTo(0.5, 1);
    }
  });

  test('is absent for too few values, or equal ones', () => {
    expect(fitGaussian([1, 2, 3])).toBeUndefined();
    expect(fitGaussian(column(100, () => 1))).toBeUndefined();
  });
});

describe('sampling errors', () => {
  const random = seededRandom(2);
  const shared = column(100, () => random.normal(0, 1));
  const values = column(5000, (row) => shared[row % 100] + random.normal(0, 0.1));
  const units = independentUnits(placesOf(5000, 100), allRows(5000));
  const resample = (seed) =>
    bootstrap(
      units,
      (row) => [1, values[row]],
      ([n, sum]) => [sum / n],
      seed,
    );

  test('follow the 100 crossings, not the 5,000 boxes', () => {
    expect(units.blockDeg).toBeUndefined();
    for (const error of [standardError(values, units), Math.sqrt(covariance(resample(1), 0, 0))]) {
      expect(error).toBeGreaterThan(0.08);
      expect(error).toBeLessThan(0.12);
    }
  });

  test('repeat with their seed', () => {
    expect(resample(1)).toEqual(resample(1));
    expect(resample(1)).not.toEqual(resample(2));
  });

  test('fall back on spatial blocks when crossings are few', () => {
    expect(independentUnits(placesOf(500, 2), allRows(500)).blockDeg).toBe(10);
  });
});

describe('the slope against scene Tb', () => {
  const random = seededRandom(3);
  const sceneK = column(20_000, () => random.normal(200, 3));
  const observedK = sceneK.map((tbK) => tbK + random.normal(0, 1));
  const deltaK = sceneK.map((tbK, row) => tbK + 2 + random.normal(0, 0.5) - observedK[row]);
  const places = placesOf(20_000, 200);

  test('is not drawn by noise, where least squares finds −σ²/(σ² + scene²)', () => {
    expect(fitLine(observedK, deltaK, places, 1).slope).toBeCloseTo(-0.1, 1.7);
    expect(fitLine(observedK, deltaK, places, 1, differenceSlope(0.25)).slope).toBeCloseTo(0, 1.7);
  });

  test('is least sure far from the mean scene', () => {
    const line = fitLine(observedK, deltaK, places, 1, differenceSlope(0.25));
    expect(lineAt(line, 200).value).toBeCloseTo(2, 1);
    expect(lineAt(line, 230).error).toBeGreaterThan(5 * lineAt(line, 200).error);
  });
});

describe('periods', () => {
  test('hold their time, and meet their neighbours', () => {
    const times = fc.integer({ min: Date.UTC(1960, 0), max: Date.UTC(2100, 0) });
    const tile = (timeMs, period) => {
      const { from, to } = periodAround(timeMs, period);
      return from <= timeMs && timeMs < to && periodAround(to, period).from === to;
    };
    fc.assert(fc.property(times, fc.constantFrom(...PERIODS), tile), { seed: 1 });
  });

  test('start a week on Monday, and include a named end day', () => {
    expect(periodAround(Date.UTC(2003, 10, 1), 'week').from).toBe(Date.UTC(2003, 9, 27));
    expect(namedInterval({ name: 'a', start: '2003-11-01', end: '2003-11-07' }).to).toBe(
      Date.UTC(2003, 10, 8),
    );
  });

  test.each(['2003-02-30', '11/01/2003', ''])('refuse "%s"', (text) => {
    expect(() => parseUtc(text)).toThrow(/is not a time/);
  });
});

test.each([
  [{ minCount: -1 }, /minCount/],
  [{ width: 0 }, /width/],
  [{ period: 'decade' }, /hour, day, week, month/],
  [{ filters: { salt: [0, 1] } }, /latitude/],
  [{ filters: { wind: [8, 2] } }, /rising order/],
])('the binning %j is refused with the remedy', (binning, remedy) => {
  expect(() => parse(optionsOf(BINNING), binning)).toThrow(remedy);
});

describe('tie points', () => {
  const ocean = [150, 200].map((sceneTbK, index) => ({
    sceneTbK,
    deltaK: 1 + index,
    uncertaintyK: 0.2,
    n: 9,
    source: 'ocean',
  }));

  test('are joined by lines, and held beyond the ends', () => {
    expect([100, 150, 175, 200, 300].map((tbK) => betweenPoints(ocean, tbK).deltaK)).toEqual([
      1, 1, 1.5, 2, 2,
    ]);
  });

  test('take land points only outside the ocean’s range, and merge neighbours', () => {
    const land = (region, sceneTbK, deltaK) => ({
      channel: '37V',
      region,
      sceneTbK,
      deltaK,
      uncertaintyK: 0.3,
      n: 10,
    });
    const points = withWarmPoints(ocean, [
      land('ice', 190, 5),
      land('Amazon', 280, 2.6),
      land('Congo', 282, 3.4),
    ]);
    expect(points.map(({ source }) => source)).toEqual(['ocean', 'ocean', 'Amazon + Congo']);
    expect(points[2]).toMatchObject({ sceneTbK: 281, deltaK: 3, uncertaintyK: expect.closeTo(0.5) });
  });
});
