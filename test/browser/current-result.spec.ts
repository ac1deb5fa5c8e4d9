import { expect, openPage, test } from './fixtures';
import { openView, settled } from './navigation';
import {
  ALPHA,
  BETA,
  button,
  calibrateOnPage,
  GAMMA,
  list,
  outOfDate,
  pick,
  removeFile,
  SALINITY,
  saved,
  savedRows,
  showSmallCampaign,
  smallCampaign,
  type,
  upload,
} from './small-campaign';

test('a result is current, or is marked and cannot be exported', { tag: '@slow' }, async ({ page }) => {
  await showSmallCampaign(page);
  const exporting = button(page, 'Export CSV');

  await test.step('a setting changed in Match-ups', async () => {
    await openView(page, 'Match-ups');
    await expect(page.getByRole('slider', { name: /^Time apart/ })).toHaveAttribute('max', '120');
    // Later series lie on top of earlier ones.
    await settled(page);
    await expect(page.locator('tp-map .subplot .trace').last().locator('.point')).toHaveCount(
      await page.evaluate(async () => (await window.tiepoint.runs())[0].kept),
    );
    await type(page, /^Distance/, 20);
    await expect(exporting).toBeDisabled();
    await expect(page.locator('summary', { hasText: 'changed' })).toHaveText(/Pairs and boxes/);
    await calibrateOnPage(page);
    expect((await savedRows(page, 'Export CSV'))[0]).toMatchObject({ target: BETA, max_km: '20' });
  });

  await test.step('a target that fails, and Back', async () => {
    await list(page, 'Target').selectOption(GAMMA);
    await expect(outOfDate(page)).toContainText(`Target: was ${BETA}, is now ${GAMMA}`);
    await button(page, 'Calibrate').click();
    await expect(page.getByRole('alert')).toContainText('no match-ups');
    await expect(page.getByRole('alert')).not.toContainText('maxMinutes');
    await expect(button(page, `Go through ${BETA}`)).toBeVisible();
    await expect(exporting).toBeDisabled();
    await page.goBack();
    await expect(list(page, 'Target')).toHaveValue(BETA);
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect(exporting).toBeEnabled();
  });

  await test.step('a weather file added, and removed', async () => {
    await pick(page, [SALINITY]);
    await expect(outOfDate(page)).toContainText('Added: salinity.csv');
    await expect(exporting).toBeDisabled();
    await button(page, 'Bring up to date').click();
    await expect(page.getByRole('heading', { name: /with 1 weather file/ })).toBeVisible();
    await removeFile(page, SALINITY.name);
    await expect(outOfDate(page)).toContainText('Removed: salinity.csv');
    await expect(exporting).toBeDisabled();
  });

  await test.step('a banner ends with its view, and with its cause', async () => {
    const banner = page.locator('tp-messages').getByText('odd.csv');
    await pick(page, [upload('odd.csv', 'a,b\n1,2\n')]);
    await expect(banner).toBeVisible();
    await page.keyboard.press('Escape');
    await openView(page, 'Model lab');
    await expect(banner).toHaveCount(0);
    await removeFile(page, 'odd.csv');
    await pick(page, [upload('odd.csv', 'a,b\n1,2\n')]);
    await expect(banner).toBeVisible();
    await removeFile(page, 'odd.csv');
    await expect(banner).toHaveCount(0);
  });
});

test(
  'a model is tried beside the biases, and kept as a run with its own name',
  { tag: '@slow' },
  async ({ page }) => {
    await page.setViewportSize({ width: 1280, height: 800 });
    await showSmallCampaign(page);
    const runCount = (): Promise<number> => page.evaluate(async () => (await window.tiepoint.runs()).length);
    const slider = page.getByRole('slider', { name: 'Vapour line width slider' });
    const firstFile = (await saved(page, 'Export CSV')).name;
    await expect(page.getByRole('region', { name: 'What was found' })).toContainText(
      /channels differ.*too warm/s,
    );
    for (const part of [
      list(page, 'Gases'),
      page.getByRole('slider', { name: /^Wind-induced/ }),
      page.getByRole('row', { name: /^21\.3V/ }),
    ])
      await expect(part).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole('img', { name: /^What moves each channel/ })).toContainText(
      'Vapour line width +10 %',
    );

    await test.step('a slider moves the preview, and saves nothing', async () => {
      await slider.fill('1.2');
      for (const table of ['Biases', 'Reference − model']) {
        const change = page
          .getByRole('table', { name: `${table}, before and now` })
          .getByRole('row', { name: /^2[13]\.\dH/ })
          .getByRole('cell')
          .last();
        await expect(change).toHaveText(/[+−]\d\.\d\d/);
      }
      await expect(button(page, 'Export CSV')).toBeDisabled();
      await button(page, 'Discard').click();
      await expect(slider).toHaveValue('1');
      await expect(button(page, 'Export CSV')).toBeEnabled();
      expect(await runCount()).toBe(1);
    });

    await test.step('the kept run is told apart everywhere, and renamed', async () => {
      await list(page, 'Gases').selectOption('R98');
      await button(page, 'Keep this model').click();
      await expect(page.getByRole('heading', { name: /Gases: Rosenkranz 1998/ })).toBeVisible();
      const { name } = await saved(page, 'Export CSV');
      expect([name, firstFile].map((each) => each.includes('rosenkranz-1998'))).toEqual([true, false]);
      await page.getByRole('tab', { name: 'Saved runs' }).click();
      await page
        .getByRole('row', { name: /Rosenkranz 1998/ })
        .getByRole('button', { name: /^Delete/ })
        .click();
      await expect(page.getByRole('dialog')).toContainText('Rosenkranz 1998');
      await page.keyboard.press('Escape');
      await button(page, 'Rename this run').click();
      await page.getByRole('dialog').getByLabel('Name').fill('Older gases');
      await page.keyboard.press('Enter');
      await expect(page.getByRole('row', { name: /Older gases/ })).toBeVisible();
      expect((await saved(page, 'Export CSV')).name).toMatch(/^biases-older-gases/);
    });
  },
);

test(
  'land points stay with their run, its settings file and its successors',
  { tag: '@slow' },
  async ({ page, context, site }) => {
    await showSmallCampaign(page);
    const landRuns = (): Promise<string[]> =>
      page.evaluate(async () => {
        const { runs, landPoints } = window.tiepoint;
        const held = await Promise.all(
          (await runs()).map(async ({ id, settings }) =>
            (await landPoints(id)).length > 0 ? [settings.method] : [],
          ),
        );
        return held.flat().sort();
      });
    await list(page, 'Method').selectOption('double-difference');
    await expect(page.getByRole('heading', { name: /Method: Double/ })).toBeVisible();
    await page.getByRole('tab', { name: 'Saved runs' }).click();
    await page.getByRole('button', { name: /^Open run/, disabled: false }).click();
    await openView(page, 'Coldest ocean and warm land');
    await page.getByRole('tab', { name: 'Land targets' }).click();
    await button(page, 'Add to the tie points').click();
    await expect(button(page, 'Remove Amazon forest')).toBeVisible();
    expect(await landRuns()).toEqual(['taylor']);

    await openView(page, 'Calibration');
    await expect(list(page, 'Method')).toHaveValue('taylor');
    await page.getByRole('tab', { name: 'Statistics' }).click();
    await expect(page.getByRole('img', { name: /^ΔTb against scene Tb/ })).toContainText('Amazon forest');
    await list(page, 'Method').selectOption('spectral-ratio');
    await expect.poll(landRuns).toEqual(['spectral-ratio', 'taylor']);
    await settled(page);
    await page.getByRole('tab', { name: 'Outputs' }).click();
    const settings = await saved(page, 'Settings .json');

    // The settings come first in the drop, before the files that they name.
    const other = await openPage(context, `${site}?workspace=repeat#/files?shown.tab=outputs`);
    await pick(other, [settings, ...(await smallCampaign(page))]);
    await expect(other.getByText('its settings are now in the controls')).not.toContainText('must be here');
    await calibrateOnPage(other);
    await expect(list(other, 'Method')).toHaveValue('spectral-ratio');
    await expect(other.getByRole('table', { name: /^Tie points/ })).toContainText('Amazon forest');
  },
);

test('a chain calls its transfer standard by name', { tag: '@slow' }, async ({ page }) => {
  await showSmallCampaign(page);
  await list(page, 'Target').selectOption(GAMMA);
  await list(page, 'Transfer standard').selectOption(BETA);
  await calibrateOnPage(page);
  await page.getByRole('tab', { name: 'Breakdowns' }).click();
  await type(page, 'Inspect box', 0);
  await expect(page.getByRole('table', { name: /^Steps in box/ })).toContainText(`Source in ${BETA}`);
  await expect(page.getByRole('table', { name: /^Pairs in box/ })).not.toContainText('reference');
  await page.getByRole('tab', { name: 'Outputs' }).click();
  const [box] = await savedRows(page, 'Boxes .csv');
  expect(box.reference_columns_hold).toBe(`${BETA} (transfer standard), corrected to ${ALPHA}`);
  expect(Number(box.via_correction_37V_k)).toBeCloseTo(-1, 1);
  expect(Number(box.via_observed_tb_37V_k) - Number(box.reference_tb_37V_k)).toBeCloseTo(1, 1);
});

test(
  'a deleted workspace is gone from every tab, with its settings',
  { tag: '@slow' },
  async ({ context, site, page }) => {
    const doomed = await openPage(context, `${site}?workspace=doomed#/files`);
    await pick(doomed, [SALINITY]);
    await doomed.goto(`${site}?workspace=doomed#/workspace?maxKm=11`);
    const second = await openPage(context, `${site}?workspace=doomed#/files`);
    await openView(page, 'Workspace');
    await expect(button(page, 'Delete doomed')).toBeVisible();
    await button(doomed, 'Delete doomed').click();
    await button(doomed, 'Delete').click();
    for (const tab of [doomed, second])
      await expect(tab.getByText('The workspace doomed was deleted')).toBeVisible();
    await expect(button(page, 'Delete doomed')).toHaveCount(0);
    expect(await page.evaluate(() => window.tiepoint.workspaces())).not.toContain('doomed');
    await doomed.goto(`${site}?workspace=doomed`);
    await expect(button(doomed, 'Load example')).toBeVisible();
    expect(doomed.url()).not.toContain('maxKm');
  },
);

test('a run limited in time is current, and includes its last day', { tag: '@slow' }, async ({ page }) => {
  await showSmallCampaign(page);
  const boxes = async (): Promise<number> => Number((await savedRows(page, 'Export CSV'))[0].n);
  const onBothDays = await boxes();
  await openView(page, 'Match-ups');
  await page.getByText('Dates', { exact: true }).click();
  await page.getByLabel('End (UTC)').fill('2020-01-01');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Export CSV')).toBeDisabled();
  await calibrateOnPage(page);
  await page.reload();
  await expect(page.getByRole('heading', { name: /End: 2020-01-01/ })).toBeVisible();
  expect((await boxes()) / onBothDays).toBeCloseTo(0.5, 1);
});

test('the page shows a script’s run, unless the script goes on to choose other settings @slow', async ({
  page,
}) => {
  await showSmallCampaign(page);
  const calibrateThenGo = (maxKm: number, address?: string): Promise<string> =>
    page.evaluate(
      async ([options, hash]) => {
        const { id } = await window.tiepoint.calibrate(options);
        if (hash) location.hash = hash;
        return id;
      },
      [{ reference: ALPHA, target: BETA, maxKm }, address] as const,
    );
  const id = await calibrateThenGo(21);
  await expect(page).toHaveURL(new RegExp(`run=${id}`));
  await calibrateThenGo(22, '#/match-ups?maxKm=23');
  await settled(page);
  await expect(page).toHaveURL(/#\/match-ups\?maxKm=23$/);
});
