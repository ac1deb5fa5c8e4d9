import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { lacksShared, sharedPaths, SKIP_REASON } from '../support/shared';
import { calibrate, calibrateCampaign, campaignPaths, truthK } from './campaign';
import { addFiles, expect, test } from './fixtures';

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function savedRows(page, press) {
  const [download] = await Promise.all([page.waitForEvent('download'), press()]);
  return Papa.parse(readFileSync(await download.path(), 'utf8'), { header: true, skipEmptyLines: true }).data;
}

test('the main job works by keyboard alone, from the example', async ({ page }) => {
  const press = async (name) => {
    await expect(button(page, name)).toBeEnabled();
    for (
      let tabs = 0;
      tabs < 60 && !(await button(page, name).evaluate((element) => element === document.activeElement));
      tabs++
    ) {
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
  };
  await expect(button(page, 'Calibrate')).toBeDisabled();
  await expect(button(page, 'Export CSV')).toBeDisabled();
  await press('Load example');
  await press('Calibrate');
  const rows = await savedRows(page, () => press('Export CSV'));
  expect(rows.filter(({ n }) => n > 0).length).toBeGreaterThanOrEqual(7);
  expect(rows[0].target).toMatch(/simulated/i);
});

test.describe('with the reference data', () => {
  test.skip(lacksShared, SKIP_REASON);

  test(
    'picked files, Calibrate and Export CSV give the planted offsets',
    { tag: '@slow' },
    async ({ page }) => {
      await page.locator('input[type=file]').setInputFiles(campaignPaths('WindSat', 'TMI'));
      await button(page, 'Calibrate').click();
      const rows = await savedRows(page, () => button(page, 'Export CSV').click());
      const truth = truthK('TMI');
      expect(rows.map(({ channel }) => channel).sort()).toEqual(Object.keys(truth).sort());
      for (const { reference, channel, delta_k } of rows) {
        expect(reference).toContain('WindSat');
        expect(Math.abs(delta_k - truth[channel]), channel).toBeLessThan(channel === '21.3V' ? 1 : 0.2);
      }
      await page.reload();
      await expect(button(page, 'Export CSV')).toBeEnabled();
    },
  );

  test("TMI 1C against 1B gives NASA's adjustment", async ({ page }) => {
    const adjustmentK = {
      '10.65V': -0.898,
      '10.65H': -0.74,
      '19.35V': -0.444,
      '19.35H': -1.189,
      '21.3V': -0.309,
      '37V': 0.571,
      '37H': -1.345,
      '85.5V': -0.416,
      '85.5H': 0.542,
    };
    const [level1B, level1C] = await addFiles(page, sharedPaths('samples/pps', /^1[BC]\.TRMM\.TMI/));
    const { channels } = await calibrate(page, { reference: level1C.sensor, target: level1B.sensor });
    expect(channels.map(({ name }) => name)).toEqual(Object.keys(adjustmentK));
    for (const { name, deltaK } of channels)
      expect(Math.abs(deltaK - adjustmentK[name]), name).toBeLessThan(0.05);
  });

  test('two real SSMIS swaths meet only in a wide window, and the page says how near they came', async ({
    page,
  }) => {
    const [f16, f18] = await addFiles(page, sharedPaths('samples/swaths', /^ssmis/));
    const pairing = { reference: f16.sensor, target: f18.sensor };
    const match = (options) => page.evaluate((chosen) => window.tiepoint.match(chosen), options);
    expect(await match(pairing)).toEqual({ pairs: 0 });
    expect(Math.abs((await match({ ...pairing, maxMinutes: 300 })).pairs - 18_233)).toBeLessThanOrEqual(5);
    await page.getByRole('link', { name: 'Match-ups' }).click();
    await expect(page.getByText(/closest miss.* 2(09|1[0-4]) minutes apart/)).toBeVisible();
  });

  test(
    'the Match-ups view counts each verdict and follows a changed screen',
    { tag: '@slow' },
    async ({ page }) => {
      const run = await calibrateCampaign(page);
      await page.getByRole('link', { name: 'Match-ups' }).first().click();
      const kept = page.getByRole('row', { name: /^Kept/ }).getByRole('cell').nth(1);
      await expect(kept).toHaveText(String(run.kept));
      await page.getByText('Rain and uneven scenes').click();
      await page.getByRole('spinbutton', { name: /Spread of V/ }).fill('0.8');
      await page.keyboard.press('Enter');
      await expect.poll(async () => Number(await kept.textContent())).toBeLessThan(run.kept);
      await page.goBack();
      await expect(kept).toHaveText(String(run.kept));
    },
  );

  test('a third sensor is suggested when two do not meet', async ({ page }) => {
    await addFiles(page, campaignPaths('WindSat', 'TMI', 'AMSRE'));
    await expect(calibrate(page, { reference: 'WindSat', target: 'AMSR-E' })).rejects.toThrow(
      /no match-ups.*TMI.* meets both/,
    );
  });

  test('with every box dropped, each channel says why', async ({ page }) => {
    await addFiles(page, campaignPaths('WindSat', 'TMI'));
    const run = await calibrate(page, { reference: 'WindSat', target: 'TMI', screens: { minPixels: 1000 } });
    expect(run.kept).toBe(0);
    expect(run.warnings.join()).toMatch(/Every box.*too few pixels/);
    expect(new Set(run.channels.map(({ n, reason }) => `${n} ${reason}`))).toEqual(
      new Set(['0 No box passed the screens.']),
    );
  });
});
