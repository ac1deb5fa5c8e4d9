import { beforeAll, describe, expect, test } from 'vitest';
import { addSharedCampaign, calibrate, usable } from '../analysis/calibrating';
import { lacksShared, sharedText } from '../support/shared';

describe.skipIf(lacksShared)('a reference that is itself a few kelvin off', () => {
  let labels;
  beforeAll(async () => (labels = await addSharedCampaign()));

  // Each error of the reference passes to the channels predicted from it, so the truth is a difference of offsets.
  test.each([
    ['TMI', 1, 'WindSat', 0],
    ['TMI', 1, 'AMSR-E', 2],
    ['AMSR-E', 2, 'TMI', 1],
  ])('%s (%i) to %s stays within twice its stated uncertainty', async (from, reference, to, target) => {
    const truthK = JSON.parse(sharedText('campaign', 'truth.json')).delta_k;
    const run = await calibrate({ reference: labels[reference], target: labels[target] });
    expect(run.legs[0].verdicts.state).toBe(0);
    expect(usable(run)).toHaveLength(run.channels.length);
    const rows = run.channels.map(({ name, sources, deltaK, uncertaintyK }) => {
      const expectedK = (truthK[to]?.[name] ?? 0) - truthK[from][sources[0]];
      return { name, errorK: deltaK - expectedK, uncertaintyK };
    });
    expect(rows.filter(({ errorK, uncertaintyK }) => Math.abs(errorK) > 2 * uncertaintyK)).toEqual([]);
  });
});
