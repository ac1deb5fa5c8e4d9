import { readFileSync } from 'node:fs';
import { lacksShared, sharedPath, sharedText, SKIP_REASON } from '../support/shared';
import { addFiles, expect, test } from './fixtures';

const AMSR2 = ['samples', 'matchups', 'amsr2_era5_20150101.csv'];

test.skip(lacksShared, SKIP_REASON);

for (const preset of ['current', 'radtb-2008']) {
  test(`a ${preset} tuning on real AMSR2 pixels leaves under 2.5 K on those held out`, async ({ page }) => {
    const [{ sensor }] = await addFiles(page, [sharedPath(...AMSR2)]);
    const { scores, pixels } = await page.evaluate((options) => window.tiepoint.tune(options), {
      sensor,
      model: { preset },
    });
    const low = scores.filter(({ name }) => parseFloat(name) < 40);
    expect(low).toHaveLength(8);
    expect(pixels.all).toBeLessThan(1701);
    expect(Math.min(...low.map(({ n }) => n))).toBeGreaterThan(150);
    expect(Math.max(...low.map(({ beforeMeanK }) => Math.abs(beforeMeanK)))).toBeGreaterThan(2.5);
    expect(Math.max(...low.map(({ afterMeanK }) => Math.abs(afterMeanK)))).toBeLessThan(2.5);
  });
}

test(
  'a tuning is fitted, changed by hand, saved, exported and imported',
  { tag: '@slow' },
  async ({ page, site }) => {
    await addFiles(page, [sharedPath(...AMSR2)]);
    await page.goto(`${site}#/model-lab?lab.tab=tuning`);
    const cells = page.getByRole('row', { name: /^10\.65V/ }).getByRole('cell');
    const meanAfterK = async () => Number((await cells.nth(3).innerText()).replace('−', '-'));
    await expect(page.getByText('After: no tuning yet.')).toBeVisible();
    const untunedK = await meanAfterK();

    await page.getByRole('slider', { name: 'F constant slider' }).fill('2');
    await expect.poll(async () => untunedK - (await meanAfterK())).toBeCloseTo(1.95, 1);
    await page.getByRole('button', { name: 'Fit a tuning' }).click();
    await expect(page.getByText('After: "AMSR2, current".')).toBeVisible();

    await page.goto(`${page.url()}&tuning.classes=(LM)XX`);
    await expect(page.getByRole('alert')).toContainText('is not a class filter');
    await page.getByRole('combobox', { name: 'Wind speed' }).selectOption('LM');
    await page.getByRole('combobox', { name: 'Cloud liquid' }).selectOption('L');
    await expect.poll(() => decodeURIComponent(page.url())).toContain('tuning.classes=(LM)XXL');
    await page.getByRole('slider', { name: 'Vapour linear slider' }).fill('1.5');
    await page.getByRole('button', { name: 'Save as a tuning' }).click();
    await page.getByRole('dialog').getByLabel('Name').fill('<b>Mine</b>');
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await expect(page.getByText('After: "<b>Mine</b>".')).toBeVisible();

    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Export: <b>Mine</b>' }).click();
    const path = await (await saving).path();
    const file = JSON.parse(readFileSync(path, 'utf8'));
    expect(file).toMatchObject({
      format: 'tiepoint-tuning',
      version: 1,
      instrument: 'AMSR2',
      simulated: false,
    });
    expect(file.vapour.coefficientsMm[1]).toBe(1.5);

    await page.getByRole('button', { name: 'Delete: <b>Mine</b>' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await expect(page.getByRole('button', { name: /^Export: / })).toHaveCount(1);
    expect(await addFiles(page, [path])).toMatchObject([{ status: 'ok', tuning: file.id }]);
    await expect(page.getByRole('button', { name: 'Export: <b>Mine</b>' })).toBeVisible();
  },
);

test('a calibration takes a tuning from its reference, and refuses one from its target', async ({ page }) => {
  const outcome = await page.evaluate(
    async (text) => {
      const { tiepoint } = window;
      const add = (sensor, csv) => tiepoint.addFiles([new File([csv], `${sensor}.csv`)], { sensor });
      const [[{ sensor: reference }], [{ sensor: target }]] = [
        await add('First', text),
        await add('Second', text.replaceAll('_18.7', '_19.35')),
      ];
      const calibrateWith = async (sensor) => {
        const model = sensor && { tuning: (await tiepoint.tune({ sensor })).id };
        const run = await tiepoint.calibrate({ reference, target, model });
        return run.channels.find(({ name }) => name === '19.35H').deltaK;
      };
      return {
        untunedK: await calibrateWith(),
        tunedK: await calibrateWith(reference),
        refusal: await calibrateWith(target).catch((error) => error.message),
      };
    },
    sharedText(...AMSR2),
  );
  expect(Math.abs(outcome.tunedK - outcome.untunedK)).toBeGreaterThan(0.05);
  expect(outcome.refusal).toContain('was fitted on Second');
});

test('a sensor with no known state is refused with the remedy', async ({ page }) => {
  const message = await page.evaluate(async () => {
    const csv = 'time,lat,lon,eia,tb_18.7V\n2015-01-01T00:00:00Z,-20,-120,55,195\n';
    const [{ sensor }] = await window.tiepoint.addFiles([new File([csv], 'bare.csv')], { sensor: 'Bare' });
    return window.tiepoint.tune({ sensor }).catch((error) => error.message);
  });
  expect(message).toMatch(/known SST, wind and vapour.*add a weather analysis/);
});
