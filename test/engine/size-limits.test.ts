import { expect, test, vi } from 'vitest';
import { overlaps } from '../../src/science/orbits/overlap';
import { addFile, engine } from '../support/engine';

vi.mock('../../src/science/orbits/overlap', { spy: true });

const tooLarge = (message) => ({ code: 'too-large', message: expect.stringMatching(message) });

test.each(['crossings', 'all'])('3,000 days of %s are refused from a sample of them', async (keep) => {
  overlaps.mockClear();
  const campaign = { sensors: [{ name: 'WindSat' }, { name: 'TMI' }], days: 3000, keep };
  await expect(engine.simulateCampaign(campaign)).rejects.toMatchObject(
    tooLarge(/limits are 30 million and 4000/),
  );
  expect(overlaps.mock.calls.length).toBeLessThan(40);
});

test('ten million scenes in a hundred channels are refused', async () => {
  const column = new Float32Array(1e7);
  const scenes = { sstC: column, windMs: column, vapourMm: column, cloudMm: column };
  const channels = Array.from({ length: 100 }, (_, i) => ({ ghz: 5 + i / 3, pol: 'V', eiaDeg: 53 }));
  for (const outputs of [undefined, ['tb']])
    await expect(engine.simulate({ channels, scenes, outputs })).rejects.toMatchObject(
      tooLarge(/10,000,000 scenes × 100 channels.*limit of 3 GB/),
    );
});

test('a CSV of 2.2 GB is refused by its start alone', async () => {
  const file = new File(
    ['time,lat,lon,tb_19.35V\n', '2020-01-02T00:00:00Z,1,2,200\n'.repeat(1e5)],
    'huge.csv',
  );
  Object.defineProperty(file, 'size', { value: 2.2e9 });
  const [stream, slice] = [vi.spyOn(file, 'stream'), vi.spyOn(file, 'slice')];
  expect(await addFile(file, {})).toMatchObject({
    status: 'refused',
    bytes: 2.2e9,
    message: expect.stringMatching(/limit of 2 GB/),
  });
  expect(stream).not.toHaveBeenCalled();
  expect(Math.max(...slice.mock.calls.filter(([start]) => start < 1e9).map(([, end]) => end))).toBeLessThan(
    2e7,
  );
});
