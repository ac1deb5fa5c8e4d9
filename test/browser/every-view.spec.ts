import { gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { addFiles, expect, test } from './fixtures';
import { calibrate } from './campaign';
import { everyTab, settled } from './navigation';

/** The fixture meanwhile watches for errors and for requests that leave. */
async function visitAll(page, check) {
  for await (const where of everyTab(page)) await check(where);
}

test('no view has a serious accessibility finding, light or dark', { tag: '@slow' }, async ({ page }) => {
  test.setTimeout(600_000);
  const findings = [];
  const audit = async (where) => {
    const { violations } = await new AxeBuilder({ page })
      .exclude('.plot svg')
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    findings.push(...serious.map(({ id, nodes }) => `${where}: ${id} at ${nodes[0].html}`));
  };
  await settled(page);
  await audit('first screen');
  await page.getByRole('button', { name: 'Load example' }).click();
  await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
  await expect(page.getByRole('button', { name: 'Export CSV' })).toBeEnabled();
  await visitAll(page, async (where) => {
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      await audit(`${where}, ${colorScheme}`);
    }
  });
  expect(findings).toEqual([]);
});

test("users' text stays text in every view", { tag: '@slow' }, async ({ page }) => {
  const markup = '<a href="planted">x</a><img src=planted><b>y</b>';
  const table = (offsetK) => {
    const rows = Array.from(
      { length: 60 },
      (_, i) =>
        `2020-01-01T00:00:${String(i).padStart(2, '0')}Z,${-20 + i / 10},-130,53,${195 + offsetK},128,213,150`,
    );
    return Buffer.from(['time,lat,lon,eia,tb_19.35V,tb_19.35H,tb_37V,tb_37H', ...rows].join('\n'));
  };
  const [reference, target] = [`=1+1 ${markup}`, `@B ${markup}`];
  await addFiles(
    page,
    [{ name: `${markup.replaceAll('/', '')}.csv`, mimeType: 'text/csv', buffer: table(0) }],
    { sensor: reference },
  );
  await addFiles(page, [{ name: 'b.csv', mimeType: 'text/csv', buffer: table(1) }], { sensor: target });
  const run = await calibrate(page, { reference, target });
  expect(run.channels[0].deltaK).toBeCloseTo(-1, 6);
  await visitAll(page, async (where) => {
    expect(await page.locator('[src=planted], a[*|href=planted]').count(), where).toBe(0);
  });
  const csv = await page.evaluate(
    async (id) => (await window.tiepoint.exportCsv(id, 'biases')).text(),
    run.id,
  );
  expect(csv).not.toMatch(/(^|,)"?[=@]/m);
  expect(csv).toMatch(/,-1(\.0*)?,/);
});

test('the first screen is under 200 kB gzipped', async ({ browser, site }) => {
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const bodies = [];
  context.on('response', (response) => bodies.push(response.body()));
  const page = await context.newPage();
  await page.goto(site, { waitUntil: 'networkidle' });
  await expect(page.getByText('Drop files or folders anywhere')).toBeVisible();
  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(200_000);
  await context.close();
});
