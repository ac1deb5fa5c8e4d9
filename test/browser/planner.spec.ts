import { readFileSync } from 'node:fs';
import { lacksShared, sharedPath, SKIP_REASON } from '../support/shared';
import { addFiles, expect, test } from './fixtures';
import { openView } from './navigation';

const ELEMENTS = sharedPath('samples', 'orbits', '2008-04.tle');

test('nominal orbits give a plan at once, and say that their times are not real', async ({ page }) => {
  await openView(page, 'Planner');
  await expect(page.getByText('times and places are not real')).toBeVisible();
  await expect(page.getByText(/The thick pair is \d/)).toBeVisible();
  const map = page.getByRole('img', { name: /Tracks and swaths at/ });
  const before = await map.getAttribute('aria-label');
  await page.getByRole('button', { name: 'Next overlap' }).click();
  await expect(map).not.toHaveAttribute('aria-label', before);
});

test('the plan counts the boxes that pairing the same orbits then gives', async ({ page }) => {
  const { plan, run } = await page.evaluate(async () => {
    const span = { start: '2008-04-16', days: 0.25 };
    const [reference, target] = (
      await window.tiepoint.simulateCampaign({ sensors: [{ name: 'WindSat' }, { name: 'TMI' }], ...span })
    ).sensors;
    const { meetings } = await window.tiepoint.planCampaign({ a: 'WindSat', b: 'TMI', ...span });
    return { plan: meetings, run: await window.tiepoint.calibrate({ reference, target }) };
  });
  const planned = (key) => plan.reduce((sum, meeting) => sum + meeting[key], 0);
  expect(Math.abs(planned('boxes') / run.boxes - 1)).toBeLessThan(0.15);
  expect(Math.abs(planned('oceanBoxes') / (run.boxes - run.legs[0].verdicts.land) - 1)).toBeLessThan(0.15);
});

test.describe('with real elements', () => {
  test.skip(lacksShared, SKIP_REASON);
  test.beforeEach(({ page }) => addFiles(page, [ELEMENTS]));

  test('crossings answers a script, and says what is wrong with a bad call', async ({ page }) => {
    const call = (options) =>
      page.evaluate(
        (given) =>
          window.tiepoint.crossings({
            a: 25063,
            b: 27640,
            start: '2008-04-16T00:00:00Z',
            days: 2,
            maxMinutes: 15,
            ...given,
          }),
        options,
      );
    const found = await call();
    expect(found.length).toBeGreaterThan(10);
    expect(
      found.every(
        ({ time, latDeg, minutesApart }) =>
          /^2008-04-1[67]T.*Z$/.test(time) && Math.abs(latDeg) < 36 && minutesApart <= 15,
      ),
    ).toBe(true);
    await expect(call({ b: 99 })).rejects.toThrow(/catalogue number 99.*27640/);
    await expect(call({ start: 'April' })).rejects.toThrow(/ISO 8601/);
    await expect(call({ days: -1 })).rejects.toThrow(/Set days/);
  });

  test(
    'the view saves time windows, and ranks transfer standards for two polar orbiters',
    { tag: '@slow' },
    async ({ page }) => {
      await openView(page, 'Planner');
      await page.getByRole('spinbutton', { name: 'Period' }).fill('3');
      await page.keyboard.press('Enter');
      const saving = page.waitForEvent('download');
      await page.getByRole('button', { name: 'Save time windows' }).click();
      const lines = readFileSync(await (await saving).path(), 'utf8').split('\r\n');
      expect(lines[0]).toBe('sensor,catalogue_number,orbit,start_utc,end_utc,ocean_boxes');
      expect(lines[1]).toMatch(/^TMI on TRMM,25063,elements,2008-04-\S+Z,2008-04-\S+Z,\d+$/);

      await page.getByLabel('First satellite').selectOption('AQUA (27424)');
      await expect(page.getByText('do not meet over open ocean')).toBeVisible();
      const best = page.getByRole('table', { name: 'Transfer standards' }).getByRole('row').nth(1);
      await expect(best).toContainText('TMI on TRMM');

      await page.getByLabel('Start (UTC)').fill('2008-07-01');
      await page.keyboard.press('Enter');
      await expect(page.getByText(/AQUA are up to \d+ days from their epoch/)).toBeVisible();
    },
  );
});
