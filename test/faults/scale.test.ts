import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitScale } from '../../src/science/analysis/faults/scale';
import { mergeTables, tableAt } from '../../src/science/analysis/faults/tables';

const ocean = (slope, isKept) => ({
  rangeK: [100, 160],
  meanTbK: 130,
  meanDeltaK: -5,
  errorK: 0.2,
  slope: { value: slope, error: 0.002, isKept },
});
const land = (deltaK, uncertaintyK = 0.3) => [{ sceneTbK: 280, deltaK, uncertaintyK }];
const overLand = ({ table }) => tableAt(table, 280);

describe('beyond the ocean’s range, a correction', () => {
  test('holds the mean, not an end of the slope', () => {
    const { table } = fitScale(ocean(0.03, true), []);
    expect(tableAt(table, 160) - tableAt(table, 100)).toBeCloseTo(1.86, 2);
    expect([50, 280].map((tbK) => tableAt(table, tbK))).toEqual([-5, -5]);
  });

  test('follows a slope that land lies on', () => {
    expect(overLand(fitScale(ocean(0.03, true), land(-0.4)))).toBeCloseTo(-0.4, 1);
  });

  test('bends to land that lies off the slope', () => {
    const scale = fitScale(ocean(0.03, true), land(-8));
    expect(overLand(scale)).toBe(-8);
    expect(scale.bend.sizeK).toBeCloseTo(7.6, 1);
  });

  test('holds the mean where land is too vague to support the slope', () => {
    expect(overLand(fitScale(ocean(0.03, true), land(-2, 6)))).toBe(-5);
  });

  test('is level where no slope stands out', () => {
    expect(fitScale(ocean(0.003, false), land(-4.8)).table.deltaK).toEqual([-5]);
  });
});

test('tables along one axis merge into their sum', () => {
  const table = fc
    .uniqueArray(fc.integer({ min: 0, max: 99 }), { minLength: 1 })
    .map((at) => ({ by: 'time', at: at.sort((a, b) => a - b), deltaK: at.map(Math.sin) }));
  const sums = (a, b, x) =>
    Math.abs(tableAt(mergeTables([a, b])[0], x) - tableAt(a, x) - tableAt(b, x)) < 1e-9;
  fc.assert(fc.property(table, table, fc.double({ min: -10, max: 110, noNaN: true }), sums), { seed: 1 });
});
