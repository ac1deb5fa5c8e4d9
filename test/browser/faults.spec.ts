import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';

const button = (page, name) => page.getByRole('button', { name });

test(
  'faults are named first, with their charts, and corrected for their own instrument only',
  { tag: '@slow' },
  async ({ page, site }) => {
    const { settings } = await page.evaluate(async () => {
      const channels = ['V', 'H'].map((pol) => ({ ghz: 37, pol }));
      const tmi = { name: 'TMI', channels, faults: { scanRampK: 2, passOffsetK: 1 } };
      const campaign = { days: 0.5, scanStep: 4, pixelStep: 2, sensors: [{ name: 'WindSat' }, tmi] };
      const [reference, target] = (await window.tiepoint.simulateCampaign(campaign)).sensors;
      return window.tiepoint.calibrate({ reference, target });
    });
    await page.goto(`${site}#/calibration`);
    const diagnosis = page.getByRole('tabpanel').locator('> :first-child');
    await expect(diagnosis).toContainText('2 faults stand out');
    await diagnosis.getByText(/across the scan: it ends/).click();
    await expect(diagnosis.locator('tp-chart')).toContainText('Scan position (pixel)');
    await diagnosis.getByText(/ascending passes are (0\.9|1\.[01]) K warmer than descending ones/).click();
    await diagnosis
      .getByRole('button', { name: /^37H \d\.\d\d ± 0\.\d\d K$/ })
      .last()
      .click();
    await expect(diagnosis.locator('tp-chart').last()).toContainText('Orbit, 37H');

    await page.getByRole('tab', { name: 'Outputs' }).click();
    await expect(page.locator('tp-held-out-check')).toContainText('crossings that the fit did not use');
    await expect(page.locator('tp-held-out-check tbody tr')).toHaveCount(2);
    const [saved] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Fault tables .csv').click(),
    ]);
    expect(readFileSync(await saved.path(), 'utf8')).toMatch(/37V,scan_position,0,/);

    await page.getByLabel('To every pixel of').selectOption(settings.reference);
    await expect(page.getByRole('alert')).toContainText('is another instrument');
    await expect(button(page, /^Apply$/)).toBeDisabled();
    await page.getByLabel('To every pixel of').selectOption(settings.target);
    await button(page, /^Apply$/).click();
    await expect(page.getByText(/Pixels beyond the measured range of Tb/)).toBeVisible();
  },
);
