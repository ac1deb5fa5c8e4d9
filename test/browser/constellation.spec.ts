import { readFileSync } from 'node:fs';
import { lacksShared, sharedPath, SKIP_REASON } from '../support/shared';
import { addFiles, expect, test } from './fixtures';
import { openView, settled } from './navigation';

const button = (page, name) => page.getByRole('button', { name, exact: true });

async function saved(page, name): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await download.path());
}

test(
  'the example goes on one scale, and through chapter 6, with a click each',
  { tag: '@slow' },
  async ({ page }) => {
    await button(page, 'Load example').click();
    await openView(page, 'All sensors on one scale');
    await button(page, 'Calibrate all').click();
    await settled(page);
    await expect(
      page.getByRole('img', { name: /^The network: WindSat → TMI; TMI → AMSR-E; TMI → SSM\/I/ }),
    ).toBeVisible();
    // 2.3 K was added to this channel.
    await expect(page.getByRole('row', { name: /^SSM\/I 37H/ })).toContainText(/−2\.[23]\d ± .*through TMI/s);
    expect(
      String(await saved(page, 'Table .csv'))
        .trim()
        .split('\n'),
    ).toHaveLength(1 + 7 + 8 + 5);
    await page.getByRole('tab', { name: 'Links' }).click();
    await button(page, 'Open the run: TMI → AMSR-E, All').click();
    await expect(page.getByRole('heading', { name: /^AMSR-E .* against TMI/ })).toBeVisible();
    await expect(button(page, 'Export CSV')).toBeEnabled();

    await openView(page, 'The 2008 study');
    await button(page, 'Repeat chapter 6').click();
    await settled(page);
    await expect(page.getByText('The 2008 model is tuned on the first')).toBeVisible();
    await page.getByRole('tab', { name: '6.2 Second leg' }).click();
    await expect(page.getByText(/2008 Taylor series lies up to [\d.]+ K \(23\.8H\)/)).toBeVisible();
    const report = String(await saved(page, 'Printable report .html'));
    const numbersOf = (kind): number[] => {
      const named = [...report.matchAll(new RegExp(`${kind}s? (6[^:]*):`, 'g'))].flatMap(([, list]) =>
        list.match(/(?<=6\.)\d+/g),
      );
      return [...new Set(named.map(Number))].sort((a, b) => a - b);
    };
    expect(numbersOf('Table')).toEqual(Array.from({ length: 13 }, (_, at) => at + 1));
    expect(numbersOf('Figure')).toEqual(Array.from({ length: 26 }, (_, at) => at + 1));
  },
);

test(
  'real records that never meet are compared by state, exported and monitored',
  { tag: '@slow' },
  async ({ page }) => {
    test.skip(lacksShared, SKIP_REASON);
    await addFiles(
      page,
      ['amsre_2003-2009', 'amsr2_2012-2013'].map((name) => sharedPath('samples/records', `${name}.csv.gz`)),
    );
    await page.getByLabel('Reference', { exact: true }).selectOption('AMSR-E');
    await button(page, 'Calibrate').click();
    await button(page, 'Compare by ocean state, without meeting').click();
    await expect(page.getByRole('row', { name: /^10\.65V/ }).first()).toContainText(/−3\.[3-7]\d/);
    await page.getByRole('tab', { name: 'Outputs' }).click();
    for (const name of ['By year .nc', 'Boxes .nc'])
      expect(String((await saved(page, name)).subarray(0, 3))).toBe('CDF');

    await openView(page, 'One sensor against the model');
    await page.getByLabel('Period').selectOption('year');
    await settled(page);
    await expect(page.getByRole('row', { name: /^6\.925V/ })).toContainText(/0\.0\d\d ± 0\.0\d\d/);
    for (const name of [/^By year/, /^Scan position/, /^Scene Tb/, /^Wind/, /^Map of/])
      await expect(page.getByRole('img', { name })).toBeVisible();
    await expect(page.getByText('An analysis has trends')).toBeVisible();
  },
);
