import { beforeAll, describe, expect, test } from 'vitest';
import { YEAR_MS } from '../../src/science/numerics/durations';
import { engine } from '../support/engine';
import { lacksShared, sharedFile } from '../support/shared';
import { planted, recordRows, tableFile } from './records';

const AMSRE = 'amsre_2003-2009.csv.gz';
/** The difference of the two sensors' median residuals, from ../shared/samples/README.md. */
const PLAIN_K = {
  ...{ '6.925V': -1.27, '6.925H': -1.74, '10.65V': -3.5, '10.65H': -2.62, '18.7V': -4.39, '18.7H': -2.23 },
  ...{ '23.8V': -3.71, '23.8H': -4.23, '36.5V': -1.56, '36.5H': -2.67, '89V': -0.92, '89H': -0.88 },
};
const isLow = ({ ghz }: { ghz: number }): boolean => ghz < 11;

describe.skipIf(lacksShared)('the real records of AMSR-E and AMSR2', () => {
  beforeAll(async () => {
    await engine.addFiles(
      [AMSRE, 'amsr2_2012-2013.csv.gz'].map((name) => sharedFile('samples/records', name)),
    );
  });

  test.each([undefined, '2007-01-01'])('agree with the plain solution, from %s', async (start) => {
    const run = await engine.calibrate({ reference: 'AMSR-E', target: 'AMSR2', matching: 'state', start });
    for (const [name, plainK] of Object.entries(PLAIN_K)) {
      const { deltaK, ghz, pol } = run.channels.find((channel) => channel.name === name);
      expect(Math.abs(deltaK - plainK), name).toBeLessThan(pol === 'H' && ghz > 18 ? 0.7 : 0.3);
    }
    // A few rows lack an angle, which must not count as if all did.
    expect(run.channels[0].uncertaintyK).toBeLessThan(0.35);
    expect(run.warnings.join()).toMatch(/years apart/);
  });

  test('put AMSR-E within 2σ of its own other years', async () => {
    const rows = recordRows(AMSRE);
    await engine.addFiles([
      tableFile(
        'Early',
        rows.filter(({ time }) => time < '2004'),
      ),
      tableFile(
        'Late',
        rows.filter(({ time }) => time > '2008'),
      ),
    ]);
    const run = await engine.calibrate({ reference: 'Early', target: 'Late', matching: 'state' });
    expect(run.channels).toHaveLength(12);
    for (const { name, deltaK, uncertaintyK } of run.channels)
      expect(Math.abs(deltaK), name).toBeLessThan(2 * uncertaintyK);
  });

  test('give back a planted drift, and a planted step', async () => {
    const [rows, stepMs] = [recordRows(AMSRE), Date.parse('2006-05-01')];
    await engine.addFiles([
      tableFile(
        'Drifting',
        planted(rows, (ms) => (0.2 * (ms - stepMs)) / YEAR_MS),
      ),
      tableFile(
        'Stepping',
        planted(rows, (ms) => (ms < stepMs ? 0 : 1)),
      ),
    ]);
    const drifting = await engine.monitor({ sensor: 'Drifting', period: 'year' });
    expect(drifting.channels[0].periods).toHaveLength(7);
    for (const { name, driftKPerYear, driftStandsOut, step } of drifting.channels.filter(isLow)) {
      expect(Math.abs(driftKPerYear - 0.2), name).toBeLessThan(0.05);
      expect([driftStandsOut, step], name).toEqual([true, undefined]);
    }
    for (const { name, step } of (await engine.monitor({ sensor: 'Stepping' })).channels.filter(isLow)) {
      expect(Math.abs(step.sizeK - 1), name).toBeLessThan(0.25);
      expect(Math.abs(Date.parse(step.time) - stepMs), name).toBeLessThan(YEAR_MS / 6);
    }
  });

  test('give the cold reference a drift by years', async () => {
    const { period, channels } = await engine.coldReference({ sensor: 'AMSR-E' });
    expect(period).toBe('year');
    expect(Math.abs(channels[0].drift.kPerYear)).toBeLessThan(0.1);
    const later = await engine.coldReference({ sensor: 'AMSR-E', start: '2007-01-01' });
    expect(later.channels[0].periods.length).toBe(3);
  });
});
