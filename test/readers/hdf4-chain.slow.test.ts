import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { addFile, engine } from '../support/engine';
import { lacksShared, sharedFile, sharedPaths, sharedText } from '../support/shared';

async function add(folder, pattern) {
  let report;
  for (const path of sharedPaths(folder, pattern))
    report = await addFile(sharedFile(folder, basename(path)), {});
  return report.sensor;
}

test.skipIf(lacksShared)(
  'WindSat to AMSR-E by way of TMI, from HDF4, is within 0.25 K (1.2 K at 23.8 GHz)',
  async () => {
    const reference = await add('campaign', /WindSat/);
    const [via, target] = [await add('campaign/hdf4', /1B11/), await add('campaign/hdf4', /L2A/)];
    const { channels } = await engine.calibrate({ reference, via, target });
    const truthK = JSON.parse(sharedText('campaign', 'truth.json')).delta_k['AMSR-E'];
    expect(channels.map(({ name }) => name)).toEqual(Object.keys(truthK));
    for (const { name, ghz, deltaK } of channels)
      expect.soft(Math.abs(deltaK - truthK[name]), name).toBeLessThan(ghz === 23.8 ? 1.2 : 0.25);
  },
);
