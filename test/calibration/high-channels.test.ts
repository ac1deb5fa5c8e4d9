import { expect, test } from 'vitest';
import { resolveModel } from '../../src/science/physics/model';
import { simulateTb } from '../../src/science/physics/simulate';
import { addSimulated } from '../analysis/calibrating';
import { oceanWeather } from '../physics/support';
import { addFile, engine } from '../support/engine';

const BOXES = 60;
const weather = oceanWeather(BOXES);
weather.cloudMm.fill(0);

/** A table of unbiased Tb, three pixels to a box, that says nothing of the state. */
async function addTable(sensor, names) {
  const channels = names.map((name) => {
    const [ghz, sidebandGhz] = name.slice(0, -1).split('+-').map(Number);
    return { ghz, sidebandGhz, pol: name.at(-1), eiaDeg: 53 };
  });
  const tbK = simulateTb(channels, weather, resolveModel({ exact: true }));
  const rows = Array.from({ length: 3 * BOXES }, (_, row) => {
    const box = Math.floor(row / 3);
    const time = new Date(Date.UTC(2020, 0, 1) + 1000 * row).toISOString();
    return [
      sensor,
      time,
      box / 2 - 29.9 + 0.1 * (row % 3),
      -120.5 - (box % 2),
      53,
      ...tbK.map((column) => column[box]),
    ];
  });
  const header = ['sensor', 'time', 'lat', 'lon', 'eia_deg', ...names.map((name) => `tb_${name}`)];
  return (await addFile(new File([[header, ...rows].join('\n')], `${sensor}.csv`))).sensor;
}

const LOW = ['10.65V', '10.65H', '18.7V', '18.7H', '23.8V', '36.5V', '36.5H'];

test('two unbiased tables agree in their sidebands, and a channel outside the bands gets a reason', async () => {
  const reference = await addTable('A', [...LOW, '52.8V', '166V', '183.31+-1V', '183.31+-3V', '183.31+-7V']);
  const target = await addTable('B', ['23.8H', '53.6V', '183.31+-2V', '183.31+-4.9H', '190.31V']);
  const run = await engine.calibrate({ reference, target });
  const [long, oxygen, ...humid] = run.channels;
  expect(humid.map(({ sources }) => sources[0])).toEqual(['183.31+-3V', '183.31+-7V', '183.31+-7V']);
  for (const { name, deltaK } of humid) expect(Math.abs(deltaK), name).toBeLessThan(0.3);
  expect(oxygen).toMatchObject({
    n: 0,
    reason: expect.stringMatching(/outside 4–41, 80–92 and 140–195 GHz/),
  });
  expect(run.warnings.join()).toMatch(/23.8H is a long step from 18.7H/);
  expect(run.warnings.join()).toMatch(/two runs of the model/);
  expect(long.advice).toMatch(/would help most/);

  const csv = await (await engine.exportCsv(run.id, 'covariance')).text();
  expect(csv).toContain('183.31+-4.9H');
  const found = [0, 2, 3, 4];
  for (const a of found) {
    expect(run.covarianceK2[a][a]).toBeCloseTo(run.channels[a].uncertaintyK ** 2, 6);
    for (const b of found) {
      expect(run.covarianceK2[a][b]).toBeCloseTo(run.covarianceK2[b][a], 9);
      expect(run.covarianceK2[a][b] ** 2).toBeLessThanOrEqual(
        run.covarianceK2[a][a] * run.covarianceK2[b][b] + 1e-12,
      );
    }
  }
});

test('an offset planted in a simulated cross-track sounder comes back', async () => {
  const [reference, target] = await addSimulated({
    days: 0.3,
    scanStep: 5,
    pixelStep: 4,
    sensors: [{ name: 'GMI' }, { name: 'MHS', faults: { offsetsK: { '183.31+-3H': 2, '89V': -1 } } }],
  });
  const { channels } = await engine.calibrate({ reference, target });
  const plantedK = [1, 0, 0, -2, 0];
  expect(channels).toHaveLength(plantedK.length);
  channels.forEach(({ name, deltaK }, at) => expect(Math.abs(deltaK - plantedK[at]), name).toBeLessThan(0.5));
});
