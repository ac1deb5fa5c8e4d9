import { betweenPoints } from '../../src/science/analysis/tiepoints';
import { lacksShared, sharedPaths, SKIP_REASON } from '../support/shared';
import { addFiles, expect, test } from './fixtures';
import { openView } from './navigation';

const simulate = (page, options) =>
  page.evaluate(async (chosen) => (await window.tiepoint.simulateCampaign(chosen)).sensors, options);
const openTab = async (page, name) => {
  await openView(page, 'Coldest ocean and warm land');
  await page.getByRole('tab', { name }).click();
};

const WHOLE_ORBITS = { keep: 'all', scanStep: 12, pixelStep: 8, withState: true };

test(
  'the cold reference recovers a drift of 0.5 K a year from a simulated year',
  { tag: '@slow' },
  async ({ page }) => {
    const [sensor] = await simulate(page, {
      ...WHOLE_ORBITS,
      sensors: [{ name: 'WindSat', faults: { driftKPerYear: 0.5 } }],
      start: '2008-01-01',
      days: 365,
      sessions: { hours: 3.4, everyDays: 10 },
      scanStep: 4,
      pixelStep: 3,
    });
    const { channels, period } = await page.evaluate((chosen) => window.tiepoint.coldReference(chosen), {
      sensor,
    });
    expect([period, channels.length]).toEqual(['month', 10]);
    for (const { name, drift, driftMinusSimulated } of channels) {
      expect(Math.abs(driftMinusSimulated.kPerYear - 0.5), name).toBeLessThan(0.1);
      expect(Math.abs(drift.kPerYear - 0.5), name).toBeLessThan(3 * drift.errorKPerYear);
    }
    await openTab(page, 'Cold reference');
    await expect(page.getByText(/Drift: \+0\.[45]\d ± 0\.\d\d K per year/).last()).toBeVisible();
  },
);

test('cold references difference two sensors that never meet', { tag: '@slow' }, async ({ page }) => {
  const offsetsK = { '10.65V': 1.5, '18.7H': -2, '23.8V': 0.8 };
  const [reference] = await simulate(page, { ...WHOLE_ORBITS, sensors: [{ name: 'WindSat' }] });
  const [target] = await simulate(page, {
    ...WHOLE_ORBITS,
    sensors: [{ name: 'AMSR-E', faults: { offsetsK } }],
    start: '2009-10-01',
  });
  const { channels } = await page.evaluate((chosen) => window.tiepoint.coldDifference(chosen), {
    reference,
    target,
  });
  const [low, high] = [channels.filter(({ ghz }) => ghz < 41), channels.filter(({ ghz }) => ghz > 41)];
  expect(low).toHaveLength(10);
  for (const { name, deltaK } of low)
    expect(Math.abs(deltaK + (offsetsK[name] ?? 0)), name).toBeLessThan(0.3);
  expect(high[0].reason).toMatch(/no channel near it/);
  await openTab(page, 'Cold difference');
  await expect(page.getByRole('table', { name: /^Cold-end bias/ })).toContainText(
    /18.7H\s*18.7H.*\+[12]\.\d\d ± /s,
  );
});

test('the cold reference runs on a real SSM/I file, and says that it is too small', async ({ page }) => {
  test.skip(lacksShared, SKIP_REASON);
  const [{ sensor }] = await addFiles(page, sharedPaths('samples/fcdr'));
  const { channels } = await page.evaluate((chosen) => window.tiepoint.coldReference(chosen), { sensor });
  // No sea is colder than a calm, freezing one under dry air, and the north-east Atlantic in March is not far above it.
  const boundsK = await page.evaluate(
    async (chosen) => {
      const scenes = { sstC: [0, 18], windMs: [0, 12], vapourMm: [0, 25], cloudMm: [0, 0.1] };
      return (await window.tiepoint.simulate({ channels: chosen, scenes })).tb.map((column) => [...column]);
    },
    channels.map(({ ghz, pol, eiaDeg }) => ({ ghz, pol, eiaDeg })),
  );
  expect(channels).toHaveLength(7);
  channels
    .filter(({ ghz }) => ghz < 80)
    .forEach(({ name, coldK, ample }, at) => {
      expect([coldK > boundsK[at][0], coldK < boundsK[at][1], ample], name).toEqual([true, true, false]);
    });
  await openTab(page, 'Cold reference');
  await expect(page.getByText('too small to stand for the ocean')).toBeVisible();
  await expect(page.getByText('Above 80 GHz, snow')).toBeVisible();
});

test(
  'ocean and forest together recover a gain error at 150 K and 280 K',
  { tag: '@slow' },
  async ({ page }) => {
    const [reference, target] = await simulate(page, {
      sensors: [
        { name: 'WindSat' },
        { name: 'TMI', orbit: { nodeLocalHours: 17.8 }, faults: { gainPercent: 1.5 } },
      ],
      days: 3,
      region: { southDeg: -12, northDeg: 6, westDeg: -130, eastDeg: -10 },
      scanStep: 2,
      pixelStep: 2,
    });
    await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
    await expect(page.getByRole('button', { name: 'Export CSV', exact: true })).toBeEnabled();
    await openTab(page, 'Land targets');
    await expect(page.getByText('tried on simulated data only')).toBeVisible();
    await page.getByRole('button', { name: 'Add to the tie points' }).click();
    await expect(page.getByRole('button', { name: 'Remove Amazon forest' })).toBeVisible();

    const tiePoints = () =>
      page.evaluate(async () => window.tiepoint.tiePoints((await window.tiepoint.runs())[0].id));
    const table = await tiePoints();
    expect(table).toHaveLength(7);
    const plantedK = (reportedK) => (reportedK - 2.73) / 1.015 + 2.73 - reportedK;
    for (const { channel, points } of table) {
      expect(points.at(-1).source).toBe('Amazon forest');
      // The table holds its value below the coldest scene, which at V is above 150 K. The gain line reaches it.
      for (const sceneK of [Math.max(150, points[0].sceneTbK), 280]) {
        expect(
          Math.abs(betweenPoints(points, sceneK).deltaK - plantedK(sceneK)),
          `${channel} at ${sceneK}`,
        ).toBeLessThan(0.3);
      }
    }
    const lines = await page.evaluate(async () =>
      window.tiepoint.gainLines((await window.tiepoint.runs())[0].id),
    );
    expect(lines).toHaveLength(7);
    for (const { channel, at, straight } of lines) {
      expect([straight, ...at.map(({ sceneTbK }) => sceneTbK)], channel).toEqual([true, 150, 280]);
      for (const { sceneTbK, deltaK } of at)
        expect(Math.abs(deltaK - plantedK(sceneTbK)), `${channel} line at ${sceneTbK}`).toBeLessThan(0.3);
    }
    await expect(page.getByRole('table', { name: /^Gain line/ })).toContainText(
      /10\.65V\s*−1\.\d\d ± .*† −2\./s,
    );

    await page.getByRole('button', { name: 'Remove Amazon forest' }).click();
    await expect.poll(async () => (await tiePoints())[0].points.at(-1).source).toBe('ocean');
    const map = page.getByRole('img', { name: /^The region/ }).locator('.nsewdrag');
    await map.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await map.boundingBox();
    await page.mouse.move(x + (100 / 360) * width, y + (80 / 180) * height);
    await page.mouse.down();
    await page.mouse.move(x + (130 / 360) * width, y + (105 / 180) * height, { steps: 5 });
    await page.mouse.up();
    await expect(page.getByRole('table', { name: /^Biases over land: Land at -1[45]/ })).toBeVisible();
    await page.getByLabel('Region', { exact: true }).selectOption('greenland');
    await expect(page.getByText('have no match-up in the region')).toBeVisible();
    const misspelt = page.evaluate((chosen) => window.tiepoint.landTarget(chosen), {
      reference,
      target,
      region: 'sahara',
    });
    await expect(misspelt).rejects.toThrow(/one of amazon, greenland/);
  },
);

test('the Greenland plateau gives offsets within their uncertainty', { tag: '@slow' }, async ({ page }) => {
  const offsetsK = { '10.65H': 1.5, '36.5V': -2 };
  const [reference, target] = await simulate(page, {
    sensors: [{ name: 'WindSat' }, { name: 'AMSR-E', faults: { offsetsK } }],
    days: 2,
    maxMinutes: 120,
    region: { southDeg: 70, northDeg: 78, westDeg: -47, eastDeg: -33 },
    scanStep: 2,
    pixelStep: 2,
  });
  const options = { reference, target, region: 'greenland', maxMinutes: 120 };
  const { channels } = await page.evaluate((chosen) => window.tiepoint.landTarget(chosen), options);
  const usable = channels.filter(({ n }) => n > 0);
  expect(usable).toHaveLength(10);
  for (const { name, deltaK, uncertaintyK } of usable) {
    expect(Math.abs(deltaK + (offsetsK[name] ?? 0)), name).toBeLessThan(uncertaintyK);
  }
});

test(
  'the example, which has no ocean state, leads on to orbits that have one',
  { tag: '@slow' },
  async ({ page }) => {
    const hint = page.getByRole('link', { name: 'simulate orbits that carry their ocean state' });
    await page.getByRole('button', { name: 'Load example' }).click();
    await page.getByRole('link', { name: 'Model lab' }).click();
    await page.getByRole('tab', { name: 'Tuning' }).click();
    await expect(hint).toBeVisible();
    await openTab(page, 'Cold difference');
    await hint.click();
    await page.getByRole('button', { name: 'Only add the orbits' }).click();
    const added = await page.getByText('The Files view now has').innerText();
    const [, reference, target] = /orbits of (.+) and (.+)\./.exec(added);
    await page.getByLabel('Reference', { exact: true }).selectOption(reference);
    await page.getByLabel('Target', { exact: true }).selectOption(target);
    await openTab(page, 'Cold difference');
    await expect(page.getByRole('table', { name: /^Cold-end bias/ })).toContainText(
      /37H\s*37H.*\d\.\d\d ± /s,
    );
  },
);
