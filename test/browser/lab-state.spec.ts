import { expect, test } from './fixtures';
import { openView, settled } from './navigation';
import { ALPHA, button, calibrateOnPage, list, outOfDate, showSmallCampaign, type } from './small-campaign';

test(
  'hand edits and coefficients outlast tabs, fits, reloads and a deleted tuning',
  { tag: '@slow' },
  async ({ page }) => {
    await showSmallCampaign(page);
    await type(page, /^Oxygen absorption/, 1.1);
    await button(page, 'Keep this model').click();
    await expect(page.getByRole('heading', { name: /Oxygen absorption: 1.1/ })).toBeVisible();
    await openView(page, 'Model lab');
    const tab = (name: string): Promise<void> => page.getByRole('tab', { name }).click();
    const constant = page.getByRole('spinbutton', { name: /^F constant/ });
    await tab('Tuning');
    await list(page, 'Sensor').selectOption(ALPHA);
    await type(page, /^F constant/, 2);
    await tab('Spectrum');
    await tab('Tuning');
    await page.reload();
    await expect(constant).toHaveValue('2');
    await button(page, 'Fit a tuning').click();
    await button(page, 'Return to them').click();
    await expect(constant).toHaveValue('2');

    const name = `${ALPHA}, current`;
    await button(page, `Show: ${name}`).click();
    await button(page, `Use in calibration: ${name}`).click();
    await expect(page.getByRole('heading', { name: /Oxygen absorption: 1.1.*Tuning: Alpha/ })).toBeVisible();
    await openView(page, 'Model lab');
    await tab('Spectrum');
    await button(page, 'Pin to compare').click();
    await tab('Tuning');
    await button(page, `Delete: ${name}`).click();
    await button(page, 'Delete').click();
    await expect(page.getByText('After: unsaved changes')).toBeVisible();
    await tab('Spectrum');
    await expect(page.getByRole('table', { name: 'Simulated channels' })).toContainText('Less pinned');
    await calibrateOnPage(page);
    await expect(page.getByRole('heading', { name: /Oxygen absorption: 1.1/ })).not.toContainText('Tuning');
  },
);

test(
  'a simulation keeps the method, pairs its own sensors, and is marked once the form moves on',
  { tag: '@slow' },
  async ({ page, site }) => {
    await page.goto(
      `${site}#/simulator?method=double-difference&sim.days=0.5&sim.scanStep=4&sim.pixelStep=4`,
    );
    const found = page.getByRole('table', { name: 'Planted and found' });
    await button(page, 'Run simulation').click();
    await expect(found).toBeVisible();
    await expect(outOfDate(page)).toHaveCount(0);
    expect(await page.evaluate(async () => (await window.tiepoint.runs())[0].settings.method)).toBe(
      'double-difference',
    );
    expect(page.url()).toContain('method=double-difference');

    await page.getByText('Span and sampling').click();
    await type(page, /^Seed/, 2);
    await expect(outOfDate(page)).toContainText('Seed: was 1, is now 2');
    await button(page, 'Only add the orbits').click();
    const [, reference, target] =
      /orbits of (.+) and (.+)\./.exec(await page.getByText('The Files view now has').innerText()) ?? [];
    await expect(list(page, 'Reference')).toHaveValue(reference);
    await expect(list(page, 'Target')).toHaveValue(target);

    await type(page, /^Span/, 20);
    await button(page, 'Run simulation').click();
    await page
      .getByRole('region', { name: 'Work in progress' })
      .getByRole('button', { name: 'Cancel' })
      .click();
    await expect(page.getByText('Cancelled.')).toBeVisible();
    await expect(outOfDate(page)).toContainText('Span: was 0.5 days, is now 20 days');

    // These two sun-synchronous orbits do not meet in so short a time.
    await type(page, /^Span/, 0.01);
    await list(page, 'Simulated target').selectOption('AMSR-E');
    await button(page, 'Run simulation').click();
    await expect(page.getByRole('alert')).toBeVisible();
    await expect(outOfDate(page)).toContainText('is now 0.01 days');
    await type(page, /^Span/, 0.5);
    await expect(page.getByRole('alert')).toHaveCount(0);
  },
);

test('the labs put nothing in place of what was asked for', async ({ page, site }) => {
  await test.step('a Planner link without its elements', async () => {
    await page.goto(`${site}#/planner?plan.a=27640&plan.b=25063`);
    await expect(page.getByText('elements of satellite 27640 and 25063')).toBeVisible();
    await settled(page);
    await expect(page.locator('main').getByRole('img')).toHaveCount(0);
    await expect(list(page, 'First satellite')).toHaveValue('27640');
  });

  await test.step('a sensor named like one in the catalogue', async () => {
    await openView(page, 'Simulator');
    await list(page, 'Simulated target').selectOption('User-defined');
    await page.getByText('Target: orbit, scan and channels').click();
    const altitude = page.getByRole('spinbutton', { name: /^Altitude/ });
    const before = await altitude.inputValue();
    await page.getByRole('textbox', { name: 'Name' }).fill('tmi');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('My tmi');
    await expect(altitude).toHaveValue(before);
  });

  await test.step('a cloud top below its base', async () => {
    await page.goto(`${site}#/model-lab?lab.inputs={"cloudBaseKm":3,"cloudTopKm":1}`);
    await expect(page.getByRole('alert')).toContainText('must lie above its base');
    await expect(page.locator('summary', { hasText: 'changed' })).toHaveText(/Atmosphere/);
  });
});
