import { readFileSync } from 'node:fs';
import { lacksShared, SKIP_REASON } from '../support/shared';
import { calibrateCampaign, campaignPaths } from './campaign';
import { addFiles, expect, test } from './fixtures';

test.skip(lacksShared, SKIP_REASON);

const button = (page, name) => page.getByRole('button', { name, exact: true });
const openTab = (page, name) => page.getByRole('tab', { name }).click();
const latestRun = async (page) => (await page.evaluate(() => window.tiepoint.runs()))[0];

async function showCampaign(page) {
  const run = await calibrateCampaign(page);
  await page.getByRole('link', { name: 'Calibration', exact: true }).click();
  return run;
}

async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await file.path(), 'utf8');
}

async function plotOf(page, label) {
  const chart = page.locator(`[label="${label}"]`);
  await chart.locator('.point').first().waitFor({ state: 'attached' });
  await chart.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  return chart;
}

test('a range in one chart filters the others, and a box opens', { tag: '@slow' }, async ({ page }) => {
  const { kept } = await showCampaign(page);
  await openTab(page, 'Breakdowns');
  await button(page, '37H').click();
  const all = page.getByText(`K in ${kept} of ${kept} boxes`);
  await expect(all).toBeVisible();
  await expect(page.getByText(/Hidden as too small/).first()).toBeVisible();

  const area = await (await plotOf(page, 'Water vapour, 37H')).locator('.nsewdrag').first().boundingBox();
  await page.mouse.move(area.x + 5, area.y + 20);
  await page.mouse.down();
  await page.mouse.move(area.x + area.width / 2, area.y + 20, { steps: 5 });
  await page.mouse.up();
  const chip = page.getByRole('button', { name: /^Clear Water vapour/ });
  await expect(chip).toBeVisible();
  await expect(all).toBeHidden();
  await page.reload();
  await chip.click();
  await expect(all).toBeVisible();

  const point = await (await plotOf(page, 'Map of ΔTb, 37H')).locator('.point').first().boundingBox();
  await page.mouse.move(point.x + 2, point.y + 2, { steps: 3 });
  await page.locator('tp-map .hovertext').waitFor();
  await page.mouse.click(point.x + 2, point.y + 2);
  await expect(page.getByRole('table', { name: /^Steps in box/ }).getByRole('row')).toHaveCount(8);
  await expect(page.getByRole('table', { name: /^Pairs in box/ })).toBeVisible();

  await page.getByLabel('Periods').selectOption('named');
  await page.getByLabel('Name', { exact: true }).fill('First day');
  for (const field of ['Start (UTC)', 'End'])
    await page.getByLabel(field, { exact: true }).fill('2011-10-10');
  await button(page, 'Add period').click();
  await expect(page.locator('[label="Time, 37H"] .xtick')).toHaveText(['First day']);
});

test('settings recalibrate, and runs are compared and deleted', { tag: '@slow' }, async ({ page }) => {
  await showCampaign(page);
  await page.getByText('Source channels').click();
  await page.getByLabel('21.3V from').selectOption('23.8V');
  await page.getByLabel('19.35V from').selectOption('23.8V');
  await expect(page.getByRole('row', { name: /^19.35V/ })).toContainText('23.8V');
  await page.getByLabel('Method', { exact: true }).selectOption('double-difference');
  await expect(page.getByRole('columnheader', { name: /Target obs/ })).toBeVisible();
  await page.getByLabel('Sea', { exact: true }).selectOption('WM2000');
  await button(page, 'Keep this model').click();
  await expect.poll(async () => (await latestRun(page)).settings.model).toEqual({ sea: 'WM2000' });

  await openTab(page, 'Saved runs');
  await page
    .getByRole('button', { name: /^Compare run/ })
    .last()
    .click();
  await expect(page.getByRole('row', { name: 'sea WM2000 MW2012', exact: true })).toBeVisible();
  const deletes = page.getByRole('button', { name: /^Delete run/ });
  const count = await deletes.count();
  await deletes.first().click();
  await button(page, 'Delete').click();
  await expect(deletes).toHaveCount(count - 1);
});

test('the correction is saved, applied and checked', { tag: '@slow' }, async ({ page }) => {
  const run = await showCampaign(page);
  await openTab(page, 'Statistics');
  await page.getByRole('spinbutton', { name: /Scene Tb/ }).fill('290');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/Not measured here/)).toBeVisible();

  await openTab(page, 'Outputs');
  expect(await saved(page, 'Report .html')).toContain(run.inputs[0].sha256);
  expect((await saved(page, 'Tie points .csv')).trim().split('\r\n')).toHaveLength(1 + 3 * 7);
  await page.getByLabel('Label of the copy').fill('WindSat');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('already labelled');
  await page.getByLabel('Label of the copy').fill('');
  await button(page, 'Apply').click();
  await button(page, 'Calibrate it against WindSat').click();
  await expect(page.getByRole('heading', { name: /corrected against WindSat/ })).toBeVisible();
  for (const { deltaK } of (await latestRun(page)).channels) expect(Math.abs(deltaK)).toBeLessThan(0.05);
});

test('two sensors that never meet are offered a third', { tag: '@slow' }, async ({ page }) => {
  const reports = await addFiles(page, campaignPaths('WindSat', 'TMI', 'AMSRE'));
  await page.getByLabel('Target', { exact: true }).selectOption(reports[0].sensor);
  await button(page, 'Calibrate').click();
  await page.getByRole('button', { name: /^Go through TMI/ }).click();
  await openTab(page, 'Chain');
  for (const name of [/^Leg 1/, /^Leg 2/, /^Composite/])
    await expect(page.getByRole('table', { name })).toBeVisible();
});
