import { expect, test as base } from '@playwright/test';
import { serve } from '../../bin/serve.js';

export { expect };

/** Hands files on disk to `window.tiepoint.addFiles`, as a script would. */
export async function addFiles(page, paths, options = {}) {
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement('input'), { type: 'file', multiple: true }),
  );
  await input.asElement().setInputFiles(paths);
  return input.evaluate((element, chosen) => window.tiepoint.addFiles([...element.files], chosen), options);
}

export async function openPage(context, address) {
  const page = await context.newPage();
  await page.goto(address);
  await page.waitForFunction(() => window.tiepoint);
  return page;
}

/** Every test starts on the built page, and fails if it logs an error or asks another origin for anything. */
export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright requires the destructuring
    async ({}, use) => {
      const site = await serve(process.env.TIEPOINT_DIST ?? 'dist', 0);
      await use(site.url);
      site.close();
    },
    { scope: 'worker' },
  ],
  page: async ({ page, context, site }, use) => {
    const faults = [];
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (event) => faults.push(event.error().message));
    context.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(site) && !/^(blob|data):/.test(url)) faults.push(`Left the origin: ${url}`);
    });
    await page.goto(site);
    await page.waitForFunction(() => window.tiepoint);
    await use(page);
    expect(faults).toEqual([]);
  },
});
