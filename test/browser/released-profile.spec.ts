import Papa from 'papaparse';
import { csvText } from '../readers/made-files';
import { readBack, recordedProfile, restoreProfile, UNNAMED_LATITUDE } from '../released/profile';
import { calibrate } from './campaign';
import { addFiles, expect, openPage, test } from './fixtures';

const rowsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true, comments: '#' }).data;

test('a browser profile that the release wrote opens whole', async ({ page, context, site }) => {
  const { profile, answers } = recordedProfile('3255f36');
  // Another page of the same origin, so that the old store is there before the app starts.
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto(`${site}blank`);
  await page.evaluate(
    () => new Promise((resolve) => (indexedDB.deleteDatabase('tiepoint:default').onsuccess = resolve)),
  );
  await page.evaluate(restoreProfile, profile);
  await page.goto(site);
  await expect(page).toHaveURL(/screen\.minPixels=1/);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByRole('heading', { name: `${answers.files.length} files` })).toBeVisible();

  const now = JSON.parse(await page.evaluate(readBack));
  const { tables, ...records } = answers;
  for (const [name, stored] of Object.entries(records))
    expect.soft({ [name]: now[name] }).toMatchObject({ [name]: stored });
  for (const [name, csv] of Object.entries(tables)) {
    const [found, stored] = [rowsOf(now.tables[name]), rowsOf(csv)];
    // The release did not store how each term of the budget varies with the scene.
    if (name.startsWith('tiepoints')) {
      stored.forEach((row, at) => {
        expect
          .soft(Math.abs(found[at].uncertainty_k / row.uncertainty_k - 1), row.channel)
          .toBeLessThan(0.25);
        delete row.uncertainty_k;
      });
    }
    expect.soft(found, name).toMatchObject(stored);
  }
  const [run] = now.runs;
  expect(run.earlierVersion).toBe(true);

  await page.getByRole('link', { name: 'Calibration', exact: true }).click();
  await expect(page.getByText(/earlier version/).first()).toBeVisible();
  await expect(page.locator('.js-plotly-plot').first()).toBeVisible();

  const anew = await calibrate(page, { ...run.settings, model: { tuning: now.tunings[0].id } });
  expect([anew.pairs, anew.earlierVersion ?? false]).toEqual([run.pairs, false]);
  const nextDay = csvText()
    .replace(',lat,', `,${UNNAMED_LATITUDE},`)
    .replaceAll('TMI', 'Mapped')
    .replaceAll('-10-2', '-11-2');
  const buffer = Buffer.from(nextDay);
  expect(await addFiles(page, [{ name: 'next.csv', mimeType: 'text/csv', buffer }])).toMatchObject([
    { status: 'ok' },
  ]);

  const second = await openPage(context, `${site}?workspace=second`);
  expect(await second.evaluate(() => window.tiepoint.files())).toMatchObject([
    { name: 'table.csv', status: 'ok' },
  ]);
});
