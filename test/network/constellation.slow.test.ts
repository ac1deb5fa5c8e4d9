import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/science/simulator/examples';
import { engine } from '../support/engine';
import { lacksShared, sharedFile, sharedPaths, sharedText } from '../support/shared';

test('in simulated orbits with loops, the joint result is no worse than the best single routes', async () => {
  const { sensors } = EXAMPLES.year;
  const steady = sensors.map((sensor) => ({ ...sensor, faults: { ...sensor.faults, driftKPerYear: 0 } }));
  const made = await engine.simulateCampaign({
    sensors: steady,
    days: 0.3,
    scanStep: 2,
    pixelStep: 2,
    withState: true,
    otherWorld: true,
  });
  const { rows, loops } = await engine.calibrateAll({ reference: made.sensors[0] });
  const errorsK = rows.map(({ target, channel, deltaK, uncertaintyK, single }) => {
    const offsetK = sensors[made.sensors.indexOf(target)].faults.offsetsK[channel];
    expect(uncertaintyK).toBeLessThanOrEqual(single.uncertaintyK);
    expect(Math.abs(deltaK + offsetK), `${target} ${channel}`).toBeLessThan(3 * uncertaintyK);
    return [deltaK + offsetK, single.deltaK + offsetK];
  });
  const [joint, single] = [0, 1].map((at) => Math.hypot(...errorsK.map((pair) => pair[at])));
  expect(joint).toBeLessThanOrEqual(single);
  expect(loops.length).toBeGreaterThan(0);
  expect(loops.flatMap(({ channels }) => channels.filter(({ standsOut }) => standsOut))).toEqual([]);
  await engine.removeFiles(made.files.map(({ id }) => id));
});

test.skipIf(lacksShared)(
  'one call gives every channel of AMSR2, SSMIS and MHS as the single runs do',
  async () => {
    const orbits = sharedPaths('constellation', /HDF5$/).map(
      (path) => new File([readFileSync(path)], basename(path)),
    );
    await engine.addFiles([...orbits, sharedFile('samples/grib/gfs_20111008_f072_complex.grib2')]);
    const { rows } = await engine.calibrateAll({ reference: 'GMI' });
    for (const [target, truthK] of Object.entries(
      JSON.parse(sharedText('constellation/truth.json')).delta_k,
    )) {
      const own = rows.filter((row) => row.target.startsWith(target));
      const { id, channels } = await engine.calibrate({ reference: 'GMI', target });
      expect(own.map(({ channel }) => channel).sort()).toEqual(Object.keys(truthK).sort());
      own.forEach(({ channel, deltaK, uncertaintyK, runId }, at) => {
        expect([channel, runId]).toEqual([channels[at].name, id]);
        expect(deltaK).toBeCloseTo(channels[at].deltaK, 6);
        expect(uncertaintyK).toBeCloseTo(channels[at].uncertaintyK, 3);
        expect(Math.abs(deltaK - truthK[channel])).toBeLessThan(2 * uncertaintyK);
      });
    }
  },
);
