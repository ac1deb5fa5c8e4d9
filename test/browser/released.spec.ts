import { readFileSync } from 'node:fs';
import { tour } from '../released/tour';
import { expect, openPage, test } from './fixtures';

const read = (name) => JSON.parse(readFileSync(`test/released/${name}.json`, 'utf8'));
const words = (text = '') => text.split(' ').filter(Boolean);

test('a script written against the release keeps its calls, fields, columns and numbers', async ({
  page,
}) => {
  const released = read('3255f36');
  const now = await page.evaluate(tour, released.found);
  // Results that were corrected since the release, with their present digests.
  const corrected = read('corrected');
  expect(words(now.calls)).toEqual(expect.arrayContaining(words(released.calls)));
  expect(now.labels).toEqual(released.labels);
  for (const [name, { fields, columns, digest }] of Object.entries(released.found)) {
    const result = now.found[name];
    const lost = words(fields).filter((field) => !words(result.fields).includes(field));
    expect.soft(lost, `the fields of ${name}`).toEqual([]);
    if (columns) {
      const kept = result.columns.split(',').filter((column) => columns.split(',').includes(column));
      expect.soft(kept.join(), `the columns of ${name}`).toBe(columns);
    } else expect.soft(result.digest, `the numbers of ${name}`).toBeCloseTo(corrected[name] ?? digest, 2);
  }
});

test('the addresses of the release open their views and settings', async ({ page, context, site }) => {
  await page.evaluate(() => window.tiepoint.loadExample());
  const views = 'files match-ups calibration scale-ends model-lab taylor-lab planner simulator workspace';
  for (const view of words(views)) {
    await page.goto(`${site}#/${view}`);
    await expect(page.locator(`main :is(tp-${view}-view, tp-${view})`)).toBeVisible();
  }
  const linked = await openPage(context, `${site}#/match-ups?maxMinutes=20&screen.boxDeg=2`);
  await expect(linked.getByRole('spinbutton', { name: /Time apart/ })).toHaveValue('20');
  await expect(linked.getByRole('spinbutton', { name: /Box size/ })).toHaveValue('2');
});
