import { expect, test, vi } from 'vitest';
import { cutStretches } from '../../src/science/collocation/stretches';
import { engine } from '../support/engine';

const cutting = vi.hoisted(() => ({ size: undefined, stretches: [] }));
vi.mock('../../src/science/collocation/stretches', async (original) => {
  const module = await original();
  const cut = (spans, size) => (cutting.stretches = module.cutStretches(spans, cutting.size ?? size));
  return { ...module, cutStretches: cut, STRETCH_GRANULES: 1 };
});

const spans = (...minutes) => minutes.map((ends) => ends && { startMs: ends[0] * 6e4, endMs: ends[1] * 6e4 });

test('a stretch takes the granules near its ends too, and files that span everything are not cut', () => {
  const listed = (given, size) => cutStretches(given, size).map(({ granules }) => granules);
  expect(listed(spans([0, 5], [50, 95], undefined, [100, 110], [200, 210]), 2)).toEqual([
    [0, 1, 3],
    [1, 3, 4],
  ]);
  expect(listed(spans([0, 900], [1, 900], [2, 900]), 1)).toEqual([[0, 1, 2]]);
});

test('a campaign cut into stretches gives the boxes and biases of one table', async () => {
  const campaign = { sensors: [{ name: 'WindSat' }, { name: 'TMI' }], days: 3, scanStep: 16, pixelStep: 10 };
  const [reference, target] = (await engine.simulateCampaign(campaign)).sensors;
  const tables = async (maxRainMmh) => {
    // Nothing here has a rain rate, so the setting only keeps the stored tables from being used again.
    const screens = { minPixels: 1, maxRainMmh, referenceBoundsK: { '37V': 340 + maxRainMmh } };
    const { id, boxes, kept, legs, channels } = await engine.calibrate({ reference, target, screens });
    const biases = channels.map(({ n, deltaK, uncertaintyK }) => [n, deltaK, uncertaintyK]);
    return { id, numbers: { boxes, kept, crossings: legs[0].crossings, verdicts: legs[0].verdicts, biases } };
  };
  Object.assign(cutting, { size: 3, stretches: [] });
  const cut = await tables(1);
  expect(cutting.stretches.length).toBeGreaterThan(3);
  cutting.size = Infinity;
  const whole = await tables(2);
  expect(cutting.stretches).toHaveLength(1);
  expect(cut.id).not.toBe(whole.id);
  expect(cut.numbers.kept).toBeGreaterThan(20);
  expect(cut.numbers).toEqual(whole.numbers);
});
