import { beforeAll, describe, expect, test } from 'vitest';
import type { Run } from '../../src/science/calibration/run';
import { engine } from '../support/engine';
import { addSharedCampaign } from './calibrating';
import { lacksShared } from '../support/shared';

describe.skipIf(lacksShared)('a preview of another model', () => {
  const PAIR = { reference: 'WindSat', target: 'TMI' };
  let run: Run;
  beforeAll(async () => {
    await addSharedCampaign();
    run = await engine.calibrate(PAIR);
  }, 120_000);

  test('moves nothing under the run’s own model, and stores nothing', async () => {
    const { biases, reference } = await engine.previewModel(run.id, { model: {} });
    expect(biases.map(({ afterK }) => afterK)).toEqual(run.channels.map(({ deltaK }) => deltaK));
    expect(reference.map(({ name }) => name)).toEqual(run.legs[0].referenceChannels.map(({ name }) => name));
    for (const { beforeK, afterK } of reference) expect(afterK).toBe(beforeK);
    expect(await engine.runs()).toHaveLength(1);
  });

  test.each([
    ['Gases: Rosenkranz 1998', { gases: 'R98' }],
    ['Vapour line width +10 %', { vapourWidthScale: 1.1 }],
  ] as const)(
    'foretells the whole run, as does the chart of effects: %s',
    async (label, model) => {
      const { biases } = await engine.previewModel(run.id, { model });
      const { effects } = await engine.modelEffects(run.id);
      const { shiftK = [] } = effects.find((effect) => effect.label === label) ?? {};
      const { channels } = await engine.calibrate({ ...PAIR, model });
      expect(Math.max(...shiftK.map(Math.abs))).toBeGreaterThan(0.3);
      channels.forEach(({ name, deltaK }, at) => {
        const { beforeK, afterK } = biases[at];
        expect(Math.abs(afterK - deltaK), name).toBeLessThan(0.03);
        expect(beforeK + shiftK[at], name).toBeCloseTo(afterK, 6);
      });
    },
    120_000,
  );
});
