import { readFileSync } from 'node:fs';
import { afglProfiles, bothPols, referenceRows, worst } from '../physics/support';
import { expect, test } from './fixtures';

/** Runs each call in the page, and brings back the first scene of every output. */
function simulateAll(page, calls) {
  return page.evaluate(async (all) => {
    const results = [];
    for (const call of all) {
      const { warnings, ...outputs } = await window.tiepoint.simulate(call);
      const firsts = Object.entries(outputs).map(([name, columns]) => [
        name,
        columns.map((column) => column[0]),
      ]);
      results.push({ warnings, ...Object.fromEntries(firsts) });
    }
    return results;
  }, calls);
}

test('simulate with exact meets the reference values', async ({ page }) => {
  const profileOf = afglProfiles();
  const skies = referenceRows('atmosphere').filter((_, at) => at % 5 === 0);
  const skyResults = await simulateAll(
    page,
    skies.map((row) => ({
      channels: bothPols([row.f_ghz], row.eia_deg),
      scenes: { sstC: [15], windMs: [0], profiles: [profileOf(row)] },
      model: { gases: row.model, exact: true },
    })),
  );
  expect(worst(skies.map((row, at) => skyResults[at].tau[0] - row.tau))).toBeLessThan(2e-5);
  expect(
    worst(
      skies.flatMap((row, at) => [skyResults[at].tUp[0] - row.t_up, skyResults[at].tDown[0] - row.t_down]),
    ),
  ).toBeLessThan(0.01);

  const seaCall = (row, model) => ({
    channels: bothPols([row.f_ghz], row.eia_deg),
    scenes: {
      sstC: [row.sst_c],
      windMs: [row.wind_ms],
      salinity: [row.salinity],
      vapourMm: [row.vapour_mm ?? 20],
      cloudMm: [row.cloud_mm ?? 0],
      windDirectionDeg: row.phi_deg === undefined ? undefined : [row.phi_deg],
    },
    model: { ...model, exact: true },
  });
  const seas = referenceRows('emissivity_mw2012').filter((_, at) => at % 8 === 0);
  const seaResults = await simulateAll(
    page,
    seas.map((row) => seaCall(row, {})),
  );
  const seaErrors = seas.flatMap((row, at) =>
    ['v', 'h'].map(
      (pol, p) => seaResults[at].emissivity[p] - row[`e0_${pol}`] - row[`ewind_${pol}`] - row[`edir_${pol}`],
    ),
  );
  expect(worst(seaErrors)).toBeLessThan(2e-6);

  const closed = referenceRows('wm2000').filter((_, at) => at % 7 === 0);
  const closedResults = await simulateAll(
    page,
    closed.map((row) => seaCall(row, { sea: 'WM2000', atmosphere: 'WM2000' })),
  );
  expect(
    worst(
      closed.flatMap((row, at) => [closedResults[at].tb[0] - row.tb_v, closedResults[at].tb[1] - row.tb_h]),
    ),
  ).toBeLessThan(0.001);
});

test('a large call is spread over the pool, in order, and its warnings are added up', async ({ page }) => {
  const { worstK, warnings, length, refusal } = await page.evaluate(
    async (channels) => {
      const columns = (rows) => ({
        sstC: rows.map((row) => row % 31),
        windMs: rows.map((row) => (row % 10000 ? row % 17 : 45)),
        vapourMm: rows.map((row) => row % 67),
        cloudMm: rows.map((row) => (row % 13) / 40),
      });
      const rows = Array.from({ length: 70000 }, (_, row) => row);
      const some = rows.filter((row) => row % 701 === 0).concat(32767, 32768, 69999);
      const all = await window.tiepoint.simulate({ channels, scenes: columns(rows) });
      const exact = await window.tiepoint.simulate({
        channels,
        scenes: columns(some),
        model: { exact: true },
      });
      const errors = exact.tb.flatMap((column, at) =>
        some.map((row, i) => Math.abs(all.tb[at][row] - column[i])),
      );
      const refusal = await window.tiepoint
        .simulate({ channels, scenes: columns([1]), model: { sea: 'FASTEM' } })
        .catch((error) => error.message);
      return { worstK: Math.max(...errors), warnings: all.warnings, length: all.tau[0].length, refusal };
    },
    bothPols([10.65, 22.235, 37]),
  );
  expect(worstK).toBeLessThan(0.05);
  expect(length).toBe(70000);
  expect(warnings).toEqual([expect.stringMatching(/^In 7 of 70000 scenes, wind is outside/)]);
  expect(refusal).toContain('model.sea to one of MW2012, WM2000');
});

test('the Model lab follows its controls, compares with a pinned setting and exports', async ({
  page,
  site,
}) => {
  await page.goto(`${site}#/model-lab`);
  const row = page.getByRole('row', { name: /^23\.8H/ });
  const tbAt = async (vapourMm, model) => {
    const scenes = { sstC: [15], windMs: [7], vapourMm: [vapourMm], cloudMm: [0.05] };
    const channels = bothPols([23.8]).map((channel) => ({ ...channel, bandwidthMhz: 500 }));
    return (await simulateAll(page, [{ channels, scenes, model: { ...model, exact: true } }]))[0].tb[1];
  };
  await expect(row).toContainText((await tbAt(30)).toFixed(2));

  await page.getByRole('button', { name: 'Pin to compare' }).click();
  await page.getByRole('slider', { name: 'Water vapour slider' }).fill('45');
  await expect(row).toContainText(`+${((await tbAt(45)) - (await tbAt(30))).toFixed(2)}`);
  await expect(page.getByText('Pinned, drawn dashed: Water vapour 30 mm.')).toBeVisible();

  await page.getByText('Model', { exact: true }).click();
  await page.getByLabel('Preset').selectOption('radtb-2008');
  await expect(row).toContainText((await tbAt(45, { preset: 'radtb-2008' })).toFixed(2));
  await expect(page.getByText('This textbook line of the same shape stands in for it.')).toBeVisible();
  await page.getByRole('slider', { name: 'Wind speed slider' }).fill('25');
  await expect(page.getByText(/wind is outside the valid range of the WM2000 sea/)).toBeVisible();

  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save CSV: Simulated spectrum' }).click();
  expect(readFileSync(await (await saving).path(), 'utf8')).toMatch(
    /^Series,Frequency \(GHz\),Tb \(K\),Made from\r\n(.|\r\n)*"H, pinned",22\.235,/,
  );

  await page.reload();
  for (const [tab, title] of [
    ['Angle', 'Tb against angle at 18.7 GHz'],
    ['Terms', 'Terms of Tb, H'],
    ['Absorption', 'Opacity by absorber'],
  ]) {
    await page.getByRole('tab', { name: tab }).click();
    await expect(
      page
        .getByRole('img', { name: title })
        .getByText(/, pinned/)
        .first(),
    ).toBeVisible();
  }
  await page.getByRole('tab', { name: 'Sensitivity' }).click();
  await expect(page.getByRole('row', { name: /^Water vapour 1 mm \+0\.0/ })).toHaveCount(2);
  await page.getByRole('tab', { name: 'Tuning' }).click();
  await expect(page.getByText('No sensor to tune on')).toBeVisible();
});

test('Back undoes a change that was only just made, even while the page is busy', async ({ page }) => {
  await page.getByRole('link', { name: 'Model lab' }).first().click();
  const wind = page.getByRole('spinbutton', { name: /Wind/ }).first();
  const [before, address] = [await wind.inputValue(), page.url()];
  await wind.evaluate(async (input) => {
    const returned = new Promise((resolve) => addEventListener('hashchange', resolve));
    input.value = '17';
    input.dispatchEvent(new Event('change'));
    history.back();
    for (const startMs = performance.now(); performance.now() - startMs < 600;);
    await Promise.race([returned, new Promise((resolve) => setTimeout(resolve, 5000))]);
  });
  await expect(wind).toHaveValue(before);
  expect(page.url()).toBe(address);
});
