import { expect, test } from 'vitest';
import { outlyingGroups } from '../../src/science/analysis/faults/outliers';

/** 100 crossings of 100 boxes, each from 50° S to 50° N, where `offK` gives each box's ΔTb. */
function groupsWhere(offK) {
  const rows = Uint32Array.from({ length: 10_000 }, (_, row) => row);
  const column = (valueOf) => Float64Array.from(rows, valueOf);
  const [crossing, latDeg] = [column((row) => Math.floor(row / 100)), column((row) => (row % 100) - 49.5)];
  const residualsK = column((row) => offK(crossing[row], latDeg[row]));
  const boxes = { latDeg, lonDeg: column(() => 10), target: { timeMs: crossing } };
  const errors = { scatterK: 0.2, sharedK: 0.05, modelK: 0.1 };
  return outlyingGroups(
    { boxes },
    { rows, crossings: { of: crossing }, residualsK, isOutlier: residualsK.map(Math.abs), ...errors },
  );
}

test('a transmitter is found in a long run, though no one crossing moves the mean', () => {
  const groups = groupsWhere((_, latDeg) => (latDeg > 35 && latDeg < 38 ? -5 : 0));
  expect(groups).toMatchObject([{ crossings: 100, warmK: 5, shiftK: -0.15, latDeg: expect.closeTo(36, -1) }]);
});

test('the same number of outliers, spread over the globe, names no place', () => {
  expect(groupsWhere((crossing, latDeg) => ((crossing + latDeg + 49.5) % 33 === 0 ? -2 : 0))).toEqual([]);
});
