import { beforeAll, describe, expect, test } from 'vitest';
import { getPayload } from '../../src/store/budget';
import { database } from '../../src/store/database';
import { engine } from '../support/engine';
import { lacksShared } from '../support/shared';
import * as faults from './planting';

let labels;

const calibrated = (target) => engine.calibrate({ reference: labels.GMI, target });
const runWith = async (...planted) => calibrated(await faults.plant(labels.SSMIS, ...planted));
const filesOf = async (label) => (await engine.files()).filter(({ sensor }) => sensor === label);

/** Of ΔTb against Tb, for each channel whose tie points are not level. */
async function slopesOf({ id }) {
  const slopes = (await engine.tiePoints(id)).map(({ channel, points: [cold, , warm] }) => [
    channel,
    (warm.deltaK - cold.deltaK) / (warm.sceneTbK - cold.sceneTbK),
  ]);
  return Object.fromEntries(slopes.filter(([, slope]) => slope !== 0));
}

describe.skipIf(lacksShared)('tie points beside other faults', () => {
  beforeAll(async () => {
    labels = await faults.addConstellation('SSMIS');
  });

  test.each([
    [20, 0],
    [0, 20],
  ])('a shift of %d km ahead and %d km to the right tilts none, and marks no gain', async (...km) => {
    const run = await runWith(faults.shift(...km));
    expect(await slopesOf(run)).toEqual({});
    expect((await engine.statistics(run.id)).filter(({ gainSlope }) => gainSlope.standsOut)).toEqual([]);
    const [cold, warm] = await Promise.all(
      [190, 220].map((sceneTbK) => engine.biasAt(run.id, { channel: '19.35V', sceneTbK })),
    );
    expect(warm.deltaK).toBe(cold.deltaK);
  });

  test('a true gain error beside a shift tilts them, only where the diagnosis names it', async () => {
    const run = await runWith(faults.shift(20, 0), faults.reflector(0.03));
    const slopes = await slopesOf(run);
    const named = (await engine.diagnose(run.id)).faults.filter(({ term }) => term === 'gain');
    expect(named.map(({ channel }) => channel)).toEqual(expect.arrayContaining(Object.keys(slopes)));
    for (const channel of ['19.35V', '19.35H', '37H'])
      expect(Math.abs(slopes[channel] / 0.031 - 1), channel).toBeLessThan(0.25);
  });

  test('they stay as they were once the files and caches are gone', async () => {
    const run = await runWith(faults.shift(20, 0));
    const before = await engine.tiePoints(run.id);
    await engine.removeFiles((await filesOf(run.settings.target)).map(({ id }) => id));
    await engine.freeSpace();
    expect((await engine.diagnose(run.id)).untested.join()).toMatch(/pairs are gone/);
    expect(await engine.tiePoints(run.id)).toEqual(before);
  });

  test('a file found damaged while its coasts are read is refused, and the others stand in', async () => {
    const run = await calibrated(labels.SSMIS);
    const [{ id }] = await filesOf(labels.SSMIS);
    const { blob } = await getPayload(id);
    await (await database()).put('payloads', { blob: blob.slice(0, blob.size >> 1) }, id);
    expect((await engine.diagnose(run.id)).untested.join()).not.toMatch(/Geolocation/);
    expect((await engine.files()).find((file) => file.id === id).status).toBe('refused');
  });
});
