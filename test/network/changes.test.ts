import { expect, test } from 'vitest';
import { findChanges, type SeriesPoint } from '../../src/science/analysis/monitor/changes';
import { YEAR_MS } from '../../src/science/numerics/durations';
import { moments } from '../../src/science/numerics/moments';
import { seededRandom } from '../../src/science/numerics/random';

function monthly(months: number, seed: number, signalK: (years: number) => number): SeriesPoint[] {
  const random = seededRandom(seed);
  return Array.from({ length: months }, (_, month) => ({
    timeMs: (month / 12) * YEAR_MS,
    valueK: signalK(month / 12) + random.normal(0, 0.1),
    errorK: 0.1,
  }));
}

const seasonK = (years: number): number => Math.sin(2 * Math.PI * years);

test('the seasons pass for neither a drift nor a step, and the drift’s error is its scatter', () => {
  const found = Array.from({ length: 40 }, (_, seed) => findChanges(monthly(30, seed, seasonK)));
  expect(found.filter(({ step, driftStandsOut }) => step ?? driftStandsOut)).toHaveLength(0);
  const scores = moments(
    found.map(({ driftKPerYear, driftErrorKPerYear }) => driftKPerYear / driftErrorKPerYear),
  );
  expect(Math.abs(scores.mean)).toBeLessThan(0.5);
  expect(scores.std).toBeGreaterThan(0.6);
  expect(scores.std).toBeLessThan(1.3);
  expect(found[0].seasonK).toBeCloseTo(1, 0);
});

test('a step and a drift are told apart', () => {
  const { step, driftKPerYear } = findChanges(
    monthly(60, 1, (years) => seasonK(years) - 0.3 * years + Number(years >= 2)),
  );
  expect(step.sizeK).toBeCloseTo(1, 0);
  expect(Date.parse(step.time) / YEAR_MS).toBeCloseTo(2 - 1 / 24, 2);
  expect(driftKPerYear).toBeCloseTo(-0.3, 1);
});

test('three points give no drift', () => {
  expect(findChanges(monthly(3, 1, (years) => years))).toEqual({});
});
