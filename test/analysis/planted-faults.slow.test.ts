import { describe, expect, test } from 'vitest';
import { plainLine } from '../../src/science/analysis/line-fit';
import { engine } from '../support/engine';
import { addSimulated, calibrate, CHANNELS, usable } from './calibrating';

const TMI_PIXELS = 104;
const TRENDS = ['gainSlope', 'scanRamp', 'passOffset', 'drift'];
/** Two hours in each month of a year: every latitude, both passes, and a span for a drift. */
const YEAR = { days: 365, sessions: { hours: 2, everyDays: 30 }, scanStep: 3, pixelStep: 2 };

async function runWith(faults, span = {}) {
  const sensors = [{ name: 'WindSat' }, { name: 'TMI', channels: CHANNELS.TMI, faults }];
  const [reference, target] = await addSimulated({ ...YEAR, ...span, sensors });
  const run = await calibrate({ reference, target });
  const rows = await engine.statistics(run.id);
  return { run, rows };
}

function expectWithinAFifth(found, planted, name) {
  expect(Math.abs(found / planted - 1), `${name}: ${found} for ${planted}`).toBeLessThan(0.2);
}

// A fault raises the target's Tb, so the amount to add has the other sign.
describe.each([
  ['a ramp across the scan', { scanRampK: 1.5 }, 'scanRamp', -1.5 / (TMI_PIXELS - 1)],
  ['a gain error', { gainPercent: 3 }, 'gainSlope', -0.03 / 1.03],
  ['a pass offset', { passOffsetK: 1 }, 'passOffset', -1],
  ['a drift', { driftKPerYear: 1.5 }, 'drift', -1.5],
])('%s', (_, faults, trend, planted) => {
  test('comes back within 20 %, in the statistics and in the breakdown', async () => {
    // At 10.65 GHz the ocean spans only a few kelvin, so a gain takes more days than the other faults.
    const { run, rows } = await runWith(
      faults,
      trend === 'gainSlope' ? { sessions: { hours: 2, everyDays: 6 } } : {},
    );
    for (const row of rows) expectWithinAFifth(row[trend].value, planted, row.name);
    expect(rows.filter((row) => row[trend].standsOut).length).toBeGreaterThan(trend === 'gainSlope' ? 1 : 5);

    const by = { scanRamp: 'scanPosition', gainSlope: 'sceneTb', passOffset: 'pass', drift: 'time' }[trend];
    const bins = await engine.breakdown(run.id, { channel: '37H', by, minCount: 20 });
    const place = ({ centre }) => {
      if (by === 'pass') return Number(centre === 'ascending');
      return by === 'time' ? Date.parse(centre) / (365.25 * 86_400_000) : centre;
    };
    expectWithinAFifth(
      plainLine(
        bins.map(place),
        bins.map(({ deltaK }) => deltaK),
      ).slope,
      planted,
      by,
    );
  });
});

test('no fault shows when none is planted', async () => {
  const { rows } = await runWith({ offsetsK: { '19.35H': 3, '37V': -2 } });
  expect(rows).toHaveLength(CHANNELS.TMI.length);
  for (const row of rows)
    for (const trend of TRENDS) expect(row[trend].standsOut, `${row.name} ${trend}`).toBe(false);
});

test('tie points remove a gain error, which the mean leaves', async () => {
  const { run } = await runWith({ gainPercent: 3 });
  const slopeAfter = async (kind) => {
    await engine.applyCorrection(run.id, { sensor: run.settings.target, label: kind, kind });
    const again = await calibrate({ ...run.settings, target: kind });
    for (const { name, deltaK } of usable(again)) expect(Math.abs(deltaK), name).toBeLessThan(0.05);
    return (await engine.statistics(again.id)).find(({ name }) => name === '37H').gain.slope;
  };
  expect(Math.abs(await slopeAfter('tiepoints'))).toBeLessThan(0.003);
  expect(await slopeAfter('mean')).toBeLessThan(-0.024);
});
