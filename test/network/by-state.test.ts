import { beforeAll, expect, test } from 'vitest';
import { DAY_MS } from '../../src/science/numerics/durations';
import { seededRandom } from '../../src/science/numerics/random';
import { engine } from '../support/engine';
import { tableFile } from './records';

const CHANNELS = [10.65, 36.5].flatMap((ghz) =>
  (['V', 'H'] as const).map((pol) => ({ ghz, pol, eiaDeg: 53 })),
);
const COUNT = 500;

interface Made {
  start: string;
  sstC: [number, number];
  offsetK: (day: number) => number;
}

/** One pixel in the South Pacific every four hours, in a world that is warmer than the model by 0.2 K for each °C. */
async function addRecord(sensor: string, { start, sstC: range, offsetK }: Made): Promise<void> {
  const random = seededRandom(Date.parse(start) / DAY_MS);
  const drawn = (low: number, high: number): number[] =>
    Array.from({ length: COUNT }, () => random.uniform(low, high));
  const scenes = {
    sstC: drawn(...range),
    windMs: drawn(4, 8),
    vapourMm: drawn(15, 19),
    cloudMm: drawn(0, 0.04),
  };
  const { tb } = await engine.simulate({ channels: CHANNELS, scenes });
  const rows = scenes.sstC.map((sstC, row) => ({
    ...{
      time: new Date(Date.parse(start) + (row * DAY_MS) / 6).toISOString(),
      lat: -30,
      lon: -120 + row / 100,
      eia: 53,
    },
    ...{
      sst_k: sstC + 273.15,
      wind_ms: scenes.windMs[row],
      vapour_mm: scenes.vapourMm[row],
      cloud_mm: scenes.cloudMm[row],
    },
    ...Object.fromEntries(
      CHANNELS.map(({ ghz, pol }, at) => [
        `tb_${ghz}${pol}`,
        tb[at][row] + 0.2 * (sstC - 15) + offsetK(row / 6) + random.normal(0, 0.2),
      ]),
    ),
  }));
  await engine.addFiles([tableFile(sensor, rows)]);
}

const BY_STATE = { reference: 'Old', target: 'New', matching: 'state', method: 'double-difference' } as const;

beforeAll(async () => {
  await addRecord('Old', { start: '2003-01-01', sstC: [8, 20], offsetK: () => 0 });
  await addRecord('New', { start: '2013-01-01', sstC: [14, 26], offsetK: (day) => (day < 40 ? 1 : 2) });
});

test('sensors that never meet are offered a comparison by state', async () => {
  await expect(engine.calibrate({ reference: 'Old', target: 'New' })).rejects.toThrow(/matching: 'state'/);
});

test('only like states are compared, between start and end, and unlike climates draw a warning', async () => {
  const early = await engine.calibrate({ ...BY_STATE, end: '2013-02-09' });
  const late = await engine.calibrate({ ...BY_STATE, start: '2013-02-10' });
  // The mean residuals differ by 1.2 K more than the sensors do.
  for (const { deltaK } of early.channels) expect(Math.abs(deltaK + 1)).toBeLessThan(0.15);
  for (const { deltaK } of late.channels) expect(Math.abs(deltaK + 2)).toBeLessThan(0.15);
  expect(late.warnings.join()).toMatch(/different climates \(mean SST/);
  expect(late.channels[0].budget.map(({ id }) => id)).toEqual(
    expect.arrayContaining(['referenceSampling', 'analysisChange']),
  );

  const bins = await engine.breakdown(late.id, { channel: '36.5V', by: 'sst', minCount: 1 });
  expect(bins.at(-1).to).toBeLessThanOrEqual(21);
  const boxes = await (await engine.exportCsv(late.id, 'boxes')).text();
  expect(boxes.trim().split('\n').length).toBeGreaterThan(late.kept);
  expect(await (await engine.exportReport(late.id)).text()).toContain('Change of the analysis');
});

test('a state fitted to each sensor, a transfer standard and an empty window are refused', async () => {
  for (const wrong of [
    { state: 'retrieval' },
    { via: 'Old' },
    { start: '2014-01-01', end: '2013-01-01' },
    { end: 'May' },
  ] as const)
    await expect(engine.calibrate({ ...BY_STATE, ...wrong })).rejects.toMatchObject({ code: 'bad-option' });
  await expect(engine.calibrate({ ...BY_STATE, end: '2010-01-01' })).rejects.toThrow(
    /New has no data until 2010-01-01/,
  );
});

test('monitor gives observed less simulated, with its step and its slope along the SST', async () => {
  const { channels, breakdowns, warnings } = await engine.monitor({
    sensor: 'New',
    period: 'month',
    channel: '10.65V',
  });
  const [{ n, meanK, step, periods, driftStandsOut }] = channels;
  expect([n, periods.length, driftStandsOut]).toEqual([COUNT, 3, false]);
  expect(Math.abs(meanK - 2.5)).toBeLessThan(0.2);
  expect(Math.abs(step.sizeK - 1)).toBeLessThan(0.2);
  expect(step.time).toMatch(/^2013-02-(09|10)/);
  const [first, last] = [0, -1].map((end) => breakdowns.axes.sst.bins.at(end));
  expect((last.deltaK - first.deltaK) / (Number(last.centre) - Number(first.centre))).toBeCloseTo(0.2, 1);
  expect(warnings[0]).toMatch(/analysis has trends/);
});
