import { expect, test } from 'vitest';
import { addSimulated, calibrate, isNearVapourLine, usable } from '../analysis/calibrating';
import { rms } from '../methods/trial';

const SEEDS = [1, 2, 3, 4];

test('in worlds that the simulator draws, errors are small and σ fits them', async () => {
  const rows = [];
  for (const seed of SEEDS) {
    const [reference, target] = await addSimulated({
      seed,
      days: 1,
      scanStep: 4,
      pixelStep: 4,
      otherWorld: true,
      withState: true,
      sensors: [{ name: 'GMI' }, { name: seed % 2 ? 'AMSR2' : 'SSMIS' }],
    });
    const run = await calibrate({ reference, target, eiaUncertaintyDeg: 0 });
    rows.push(...usable(run).filter(({ ghz }) => ghz > 10 && ghz < 100));
  }
  expect(rows).toHaveLength(34);
  // Nothing is planted, so each bias is an error.
  const scores = rows.map(({ deltaK, uncertaintyK }) => deltaK / uncertaintyK);
  expect(rows.filter((row) => Math.abs(row.deltaK) > (isNearVapourLine(row) ? 0.3 : 0.15))).toEqual([]);
  expect(scores.filter((score) => Math.abs(score) <= 2).length).toBeGreaterThanOrEqual(0.9 * scores.length);
  expect(rms(scores), 'σ is not padded').toBeGreaterThanOrEqual(0.35);
});
