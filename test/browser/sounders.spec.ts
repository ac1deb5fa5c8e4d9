import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { lacksShared, sharedPath, sharedPaths, sharedText, SKIP_REASON } from '../support/shared';
import { calibrate } from './campaign';
import { addFiles, expect, test } from './fixtures';

test.skip(lacksShared, SKIP_REASON);

const granules = (pattern) => sharedPaths('samples/sounders', pattern);
const button = (page, name) => page.getByRole('button', { name, exact: true });

test('real SAPHIR to NOAA-19, from dropped files to CSV', async ({ page }) => {
  await page
    .locator('input[type=file]')
    .first()
    .setInputFiles(granules(/SAPHIR|NOAA19/));
  await page.getByLabel('Reference', { exact: true }).selectOption('SAPHIR MT1 1C V05A');
  await button(page, 'Calibrate').click();
  await button(page, 'Widen the window to 30 minutes').click();
  await expect(button(page, 'Export CSV')).toBeEnabled();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  const rows = Papa.parse(readFileSync(await download.path(), 'utf8'), {
    header: true,
    skipEmptyLines: true,
  }).data;
  const { reference, target } = rows[0];
  expect([reference, target]).toEqual([expect.stringMatching(/SAPHIR/), expect.stringMatching(/MHS/)]);

  const run = await calibrate(page, { reference, target, maxMinutes: 30 });
  expect(run.pairs).toBe(38_947);
  // Its 183.31±1 GHz channel is known to be noisy. Cloud at 89 GHz, which SAPHIR cannot see, is not noise.
  expect(run.warnings.flatMap((text) => text.match(/\S+(?= is noisy)/) ?? [])).toEqual(['183.31+-1H']);
  const [at89, at157, ...humid] = run.channels;
  for (const { reason } of [at89, at157]) await expect(page.getByText(reason).first()).toBeVisible();
  const limitsK = { '183.31+-1H': [1.3, 1.3], '183.31+-3H': [0.5, 0.9], '190.31V': [0.9, 0.9] };
  expect(humid.map(({ name }) => name)).toEqual(Object.keys(limitsK));
  for (const { name, n, deltaK, stdK } of humid) {
    expect(n, name).toBeGreaterThanOrEqual(150);
    expect(Math.abs(deltaK), name).toBeLessThan(limitsK[name][0]);
    expect(stdK, name).toBeLessThan(limitsK[name][1]);
    expect(Number(rows.find(({ channel }) => channel === name).delta_k)).toBeCloseTo(deltaK, 2);
    expect(readFileSync('README.md', 'utf8')).toContain(deltaK.toFixed(2).replace('-', '−'));
  }
});

test('an offset added to the real target comes back @slow', async ({ page }) => {
  const [saphir, mhs] = await addFiles(page, [...granules(/SAPHIR/), ...granules(/NOAA19/)]);
  const pairing = { reference: saphir.sensor, target: mhs.sensor, maxMinutes: 30 };
  const before = await calibrate(page, pairing);
  // A mean correction adds each channel's own bias, so none should be left.
  const { sensor } = await page.evaluate(
    (id) => window.tiepoint.applyCorrection(id, { kind: 'mean' }),
    before.id,
  );
  const after = await calibrate(page, { ...pairing, target: sensor });
  const found = after.channels.filter(({ n }) => n > 0);
  expect(found).toHaveLength(3);
  expect(Math.max(...before.channels.slice(2).map(({ deltaK }) => deltaK))).toBeGreaterThan(0.5);
  for (const { name, deltaK } of found) expect(Math.abs(deltaK), name).toBeLessThan(0.1);
});

test('real MetOp-B to NOAA-19 over any surface meets the plain solution @slow', async ({ page, site }) => {
  const [metop, noaa] = await addFiles(page, granules(/MHS/));
  const pairing = { reference: metop.sensor, target: noaa.sensor, maxMinutes: 30 };
  const { pairs, channels } = await calibrate(page, { ...pairing, matching: 'any-surface' });
  expect(pairs).toBe(25_813);
  const plainK = [0.23, 0.15, 0.15, 0.42, -0.17];
  expect(channels).toHaveLength(plainK.length);
  channels.forEach(({ name, deltaK }, at) => expect(Math.abs(deltaK - plainK[at]), name).toBeLessThan(0.3));
  await page.goto(`${site}#/match-ups?maxMinutes=30`);
  await button(page, 'Compare like channels over any surface').click();
  await expect(page).toHaveURL(/matching=any-surface/);
});

test('simulated GMI to SSMIS and MHS, with an analysis, meets the limits of each band @slow', async ({
  page,
}) => {
  const analysis = sharedPath('samples', 'grib', 'gfs_20111008_f072_complex.grib2');
  await addFiles(page, [...sharedPaths('constellation', /GMI|SSMIS|MHS/), analysis]);
  const truthK = JSON.parse(sharedText('constellation', 'truth.json')).delta_k;
  const limitK = ({ name, ghz }) => (ghz < 100 || name.includes('+-1') ? 0.5 : ghz < 170 ? 1.2 : 0.25);
  for (const target of ['SSMIS', 'MHS']) {
    const { channels } = await calibrate(page, { reference: 'GMI', target });
    expect(channels.filter(({ ghz }) => ghz > 100)).toHaveLength(4);
    for (const channel of channels)
      expect(Math.abs(channel.deltaK - truthK[target][channel.name]), channel.name).toBeLessThan(
        limitK(channel),
      );
  }
});
