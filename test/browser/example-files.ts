import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { EXAMPLE } from '../../src/science/simulator/campaign';
import { openPage, test as base } from './fixtures';

/** The first orbits of the built-in example, as CSV files on disk. They need no reference data. */
export const test = base.extend({
  example: [
    async ({ browser, site }, use, { project, workerIndex }) => {
      const page = await openPage(await browser.newContext({ serviceWorkers: 'block' }), site);
      const [download] = await Promise.all([
        page.waitForEvent('download', { timeout: 0 }),
        page.evaluate(
          async (campaign) => {
            const href = URL.createObjectURL(await window.tiepoint.exportCampaign(campaign));
            Object.assign(document.createElement('a'), { href, download: 'example.zip' }).click();
          },
          { ...EXAMPLE, days: 0.28 },
        ),
      ]);
      const zip = Buffer.concat(await (await download.createReadStream()).toArray());
      await page.context().close();

      const folder = join(project.outputDir, `example-${workerIndex}`);
      mkdirSync(folder, { recursive: true });
      const paths = Object.entries(unzipSync(zip)).map(([name, bytes]) => {
        writeFileSync(join(folder, name), bytes);
        return join(folder, name);
      });
      await use(paths.sort());
    },
    { scope: 'worker' },
  ],
});
