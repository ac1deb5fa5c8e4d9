import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { WORKSPACE_VERSION } from '../../src/store/workspace-manifest';
import { lacksShared, SKIP_REASON } from '../support/shared';
import { calibrate, calibrateCampaign, campaignPaths, numbersOf, WINDSAT_TO_TMI } from './campaign';
import { addFiles, expect, openPage, test } from './fixtures';

const FIXTURES = 'test/fixtures';
const MANIFEST = 'tiepoint-workspace.json';

const asZip = (bytes) => ({ name: 'workspace.zip', mimeType: 'application/zip', buffer: Buffer.from(bytes) });
const contentsOf = (page) =>
  page.evaluate(() => Promise.all([window.tiepoint.files(), window.tiepoint.runs()]));
const csvOf = (page, id, table) =>
  page.evaluate(async (given) => (await window.tiepoint.exportCsv(...given)).text(), [id, table]);

async function exported(page, { pixels = true } = {}) {
  await page.getByRole('link', { name: 'Workspace', exact: true }).click();
  await page.getByLabel("Include the swaths' pixels").setChecked(pixels);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export workspace' }).click(),
  ]);
  return readFileSync(await download.path());
}

for (let version = 1; version <= WORKSPACE_VERSION; version++) {
  test(`a workspace of format version ${version} opens whole`, async ({ page }) => {
    const path = `${FIXTURES}/workspace-v${version}.zip`;
    const manifest = JSON.parse(strFromU8(unzipSync(readFileSync(path))[MANIFEST]));
    expect(manifest.version).toBe(version);
    expect((await addFiles(page, [path]))[0].status).toBe('ok');
    const [files, [run]] = await contentsOf(page);
    expect(files.map(({ id }) => id).sort()).toEqual(manifest.files.map(({ id }) => id).sort());
    expect(run.channels.map(({ deltaK }) => deltaK)).toEqual(
      manifest.runs[0].run.channels.map(({ deltaK }) => deltaK),
    );
    expect((await csvOf(page, run.id, 'boxes')).trim().split('\n')).toHaveLength(run.kept + 1);
    expect(await csvOf(page, run.id, 'tiepoints')).toContain('37V');
    // From its stored pairs, then from its stored pixels.
    expect((await calibrate(page, { ...run.settings, screens: { boxDeg: 0.5 } })).pairs).toBe(run.pairs);
    expect((await calibrate(page, { ...run.settings, maxKm: 24 })).pairs).toBe(run.pairs);
    const tuning = manifest.tunings[0].id;
    expect((await calibrate(page, { ...run.settings, model: { tuning } })).kept).toBeGreaterThan(0);
  });
}

test('a damaged or newer workspace is refused, and nothing changes', async ({ page }) => {
  const whole = readFileSync(`${FIXTURES}/workspace-v1.zip`);
  const members = unzipSync(whole);
  const table = Object.keys(members).findLast((name) => name.endsWith('.arrow'));
  const manifest = JSON.parse(strFromU8(members[MANIFEST]));
  const cases = [
    [whole.subarray(0, whole.length >> 1), /damaged/],
    [whole.map((byte, at) => (at === whole.length >> 1 ? byte ^ 1 : byte)), /damaged/],
    [zipSync({ ...members, [table]: members[table].slice(8) }), /damaged/],
    [zipSync({ ...members, [MANIFEST]: strToU8(JSON.stringify({ ...manifest, runs: [{}] })) }), /damaged/],
    [
      zipSync({ ...members, [MANIFEST]: strToU8(JSON.stringify({ ...manifest, version: 99 })) }),
      /version 99.*newer Tiepoint/,
    ],
  ];
  for (const [bytes, message] of cases) {
    expect((await addFiles(page, [asZip(bytes)]))[0]).toMatchObject({
      status: 'refused',
      message: expect.stringMatching(message),
    });
    expect(await contentsOf(page)).toEqual([[], []]);
  }
});

test('named workspaces are kept apart, and deleting one asks first', async ({ page }) => {
  await addFiles(page, [`${FIXTURES}/workspace-v1.zip`]);
  await page.getByRole('link', { name: 'Workspace', exact: true }).click();
  await page.getByRole('button', { name: 'New workspace…' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('GMI & friends');
  await page.keyboard.press('Enter');
  await expect(page.getByTitle('The open workspace')).toHaveText('GMI & friends');
  expect(await contentsOf(page)).toEqual([[], []]);
  await page.getByRole('link', { name: 'Workspace', exact: true }).click();
  await page.getByRole('button', { name: 'Delete default' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect.poll(() => page.evaluate(() => window.tiepoint.workspaces())).toEqual(['GMI & friends']);
});

test.describe('with the reference data', () => {
  test.skip(lacksShared, SKIP_REASON);

  test(
    'an exported workspace opens in another browser with the same runs',
    { tag: '@slow' },
    async ({ page, browser, site }) => {
      const { id } = await calibrateCampaign(page);
      const zip = asZip(await exported(page));
      const other = await openPage(await browser.newContext(), site);
      expect((await addFiles(other, [zip]))[0].status).toBe('ok');
      expect(await contentsOf(other)).toEqual(await contentsOf(page));
      expect(await csvOf(other, id, 'boxes')).toBe(await csvOf(page, id, 'boxes'));
      expect((await addFiles(other, [zip]))[0].status).toBe('duplicate');
      await other.context().close();
    },
  );

  test(
    'match-ups made apart join into one run, without their pixels',
    { tag: '@slow' },
    async ({ page, context, site }) => {
      const expected = numbersOf(await calibrateCampaign(page));
      const joined = await openPage(context, `${site}?workspace=joined`);
      for (const half of [0, 1]) {
        const machine = await openPage(context, `${site}?workspace=half-${half}`);
        await addFiles(machine, [
          ...campaignPaths('WindSat').slice(2 * half, 2 * half + 2),
          ...campaignPaths('TMI'),
        ]);
        await machine.evaluate((pairing) => window.tiepoint.match(pairing), WINDSAT_TO_TMI);
        await addFiles(joined, [asZip(await exported(machine, { pixels: false }))]);
      }
      expect(numbersOf(await calibrate(joined))).toEqual(expected);
    },
  );

  test('a link carries the view and the settings', { tag: '@slow' }, async ({ page, context }) => {
    await addFiles(page, campaignPaths('WindSat', 'TMI'));
    await calibrate(page, { ...WINDSAT_TO_TMI, maxKm: 12 });
    await page.getByRole('link', { name: 'Match-ups' }).first().click();
    await expect(page).toHaveURL(/match-ups.*maxKm=12/);
    const other = await openPage(context, page.url());
    await expect(other.getByRole('spinbutton', { name: /Distance, at most/ })).toHaveValue('12');
  });
});
