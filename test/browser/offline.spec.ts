import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { serve } from '../../bin/serve.js';
import { writeServiceWorker } from '../../scripts/build-plugins';
import { addFiles } from './fixtures';
import { everyView } from './navigation';

test.use({ serviceWorkers: 'allow' });

let root;
test.beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'tiepoint-site-'));
  cpSync(process.env.TIEPOINT_DIST ?? 'dist', join(root, 'a/b'), { recursive: true });
});
test.afterEach(() => rmSync(root, { recursive: true }));

/** Serves the build below a sub-path. */
async function visit(page) {
  const site = await serve(root, 0);
  await page.goto(`${site.url}a/b/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return site;
}

test('workers start before the first file, and then take it', { tag: '@slow' }, async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 8 }));
  const site = await visit(page);
  await expect.poll(() => page.workers().length).toBe(2);
  const [packed] = await addFiles(page, ['test/fixtures/inputs/zstd.nc']);
  expect(packed.status, packed.message).toBe('ok');
  site.close();
});

test('after one visit everything works with no server', { tag: '@slow' }, async ({ page }) => {
  const faults = [];
  page.on('pageerror', ({ message }) => faults.push(message));
  (await visit(page)).close();
  await page.reload();
  await page.getByRole('button', { name: 'Load example' }).click();
  await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
  await expect(page.locator('.js-plotly-plot').first()).toBeVisible({ timeout: 120_000 });
  for await (const view of everyView(page)) {
    await expect(page.locator('main > .view > *').first(), view).toBeVisible();
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
  // Its decoder is fetched by a request that blocks.
  const [packed] = await addFiles(page, ['test/fixtures/inputs/zstd.nc']);
  expect(packed.status, packed.message).toBe('ok');
  expect(faults).toEqual([]);
});

test('an update never mixes old and new files', { tag: '@slow' }, async ({ page, context }) => {
  const first = await visit(page);
  first.close();
  const folder = join(root, 'a/b');
  const renamed = (text) => text.replaceAll('assets/', 'assets-2/');
  cpSync(join(folder, 'assets'), join(folder, 'assets-2'), { recursive: true });
  rmSync(join(folder, 'assets'), { recursive: true });
  writeFileSync(join(folder, 'index.html'), renamed(readFileSync(join(folder, 'index.html'), 'utf8')));
  expect(readdirSync(folder)).not.toContain('assets');
  await writeServiceWorker(folder);
  const second = await serve(root, Number(new URL(first.url).port));

  const foldersUsedBy = async (tab) => {
    await tab.getByRole('link', { name: 'Workspace', exact: true }).click();
    await expect(tab.getByRole('button', { name: 'Export workspace' })).toBeVisible();
    const urls = await tab.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    return [...new Set(urls.flatMap((url) => url.match(/assets[^/]*/) ?? []))];
  };
  const fresh = await context.newPage();
  await fresh.goto(page.url());
  await fresh.evaluate(
    () => new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve)),
  );
  expect(await foldersUsedBy(page)).toEqual(['assets']);
  second.close();
  await fresh.reload();
  expect(await foldersUsedBy(fresh)).toEqual(['assets-2']);
});
