import { readFileSync } from 'node:fs';
import { tableFromIPC } from 'apache-arrow';
import { expect, test } from './fixtures';
import { openView } from './navigation';

const rowsOf = (page, name) => page.getByRole('table', { name }).locator('tbody tr');
const figure = (page, label) => page.locator('.stats div', { hasText: label }).locator('dd');

test(
  'the Taylor lab explains a step, lists two sensors’ steps and validates them',
  { tag: '@slow' },
  async ({ page }) => {
    await openView(page, 'Taylor lab');
    await expect(figure(page, 'Error of the method')).toHaveText(/^[+−]?0\.0\d\d K$/);
    await expect(rowsOf(page, /^Coefficients/)).toHaveCount(8);
    await page.getByLabel('Variant').selectOption('taylor-global');
    await expect(rowsOf(page, /^Coefficients/)).toHaveCount(22);
    await page.getByRole('spinbutton', { name: 'Target (GHz)' }).fill('60');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('put both in 4–41 GHz');

    await page.getByRole('tab', { name: 'Two sensors' }).click();
    await expect(rowsOf(page, /^Steps from WindSat to TMI/).filter({ hasText: '21.3V' })).toContainText(
      '18.7V',
    );
    await expect(
      page.getByRole('img', { name: /Whole step from 18.7H to 19.35H/ }).locator('.contour'),
    ).toBeVisible();

    await page.getByRole('tab', { name: 'Validation' }).click();
    await expect(rowsOf(page, /^Error: predicted/).filter({ hasText: '19.35H' })).toContainText(/\+1\.\d{3}/);
    await expect(rowsOf(page, /^Mean of the error/)).toHaveCount(6);
  },
);

test(
  'categories fill from loaded scenes, and their coefficients are saved',
  { tag: '@slow' },
  async ({ page }) => {
    const { kept, id, reference } = await page.evaluate(async () => {
      await window.tiepoint.loadExample();
      const [{ label: reference }, { label: target }] = await window.tiepoint.sensors();
      return { ...(await window.tiepoint.calibrate({ reference, target })), reference };
    });
    await openView(page, 'Taylor lab');
    await page.getByRole('tab', { name: 'Categories and export' }).click();
    await page.getByLabel('Fill the categories from').selectOption(`run:${id}`);
    await expect(figure(page, 'Scenes sorted')).toHaveText(/\d/);
    const count = async (label) => Number((await figure(page, label).innerText()).replaceAll(',', ''));
    const sorted = await count('Scenes sorted');
    expect(sorted + (await count('Beyond the categories'))).toBe(kept);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: /as Arrow/ }).click(),
    ]);
    const table = tableFromIPC(readFileSync(await download.path()));
    expect(
      table
        .getChild('scenes')
        .toArray()
        .slice(0, 12_960)
        .reduce((sum, scenes) => sum + scenes),
    ).toBe(sorted);
    expect(table.schema.metadata.get('notes')).toContain('simulated match-ups');

    await page.getByLabel('Fill the categories from').selectOption(`sensor:${reference}`);
    await expect.poll(() => count('Scenes sorted')).toBeGreaterThan(3 * kept);
  },
);

test('scripts fill the categories over the pool, and rebuild the tables', async ({ page }) => {
  const found = await page.evaluate(async () => {
    const { simulateCategories, buildTaylorTables, validateTaylor } = window.tiepoint;
    const { counts, leftOut, tb, channels } = await simulateCategories({ count: 100_000, channels: 'TMI' });
    const sensors = { from: 'WindSat', to: 'TMI' };
    return {
      total: counts.reduce((sum, count) => sum + count, leftOut),
      emptyAreNaN: tb[0].every((tbK, category) => Number.isNaN(tbK) === (counts[category] === 0)),
      channels: channels.length,
      built: await buildTaylorTables(sensors),
      errors: await validateTaylor({
        ...sensors,
        count: 300,
        methodOptions: { taylorCoefficients: 'tables' },
      }),
      refusal: await simulateCategories({ count: -1 }).catch(({ message }) => message),
    };
  });
  expect(found).toMatchObject({ total: 100_000, emptyAreNaN: true, channels: 9, built: { tables: 4 } });
  expect(found.errors.channels.filter(({ rmsK }) => rmsK < 0.1)).toHaveLength(7);
  expect(found.refusal).toMatch(/count.*whole number/);
});
