// Playwright drives only its own build of Firefox, so Puppeteer drives the one that users have.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { findFirefox } from '../../scripts/firefox';
import { EXAMPLE_OFFSETS_K } from '../../src/science/simulator/campaign';
import { ppsGranule } from '../readers/made-files';
import { calibrate, WINDSAT_TO_TMI } from './campaign';
import { test } from './example-files';
import { addFiles, expect } from './fixtures';

test.skip(!findFirefox() && !process.env.CI, 'Skipped: no Firefox on PATH or in TIEPOINT_FIREFOX.');

function pressIfEnabled(name) {
  const button = [...document.querySelectorAll('button:enabled')].find(
    ({ textContent }) => textContent.trim() === name,
  );
  button?.click();
  return button !== undefined;
}

/** As bgzip and `cat a.gz b.gz` write it. Browsers differ in what they do after the first member. */
function gzipInMembers(bytes) {
  const cuts = [0, 99, bytes.length >> 1, bytes.length];
  return Buffer.concat(cuts.slice(1).map((end, at) => gzipSync(bytes.subarray(cuts[at], end))));
}

test(
  'the main job in Firefox gives what it gives in Chromium',
  { tag: '@slow' },
  async ({ example, page, site }, info) => {
    await addFiles(page, example);
    const expected = await calibrate(page);

    const downloads = info.outputPath('downloads');
    mkdirSync(downloads);
    const saved = (name, bytes) => (writeFileSync(info.outputPath(name), bytes), info.outputPath(name));
    const paths = example.map((path, at) => {
      const pack = [gzipInMembers, gzipSync][at % 3];
      return pack ? saved(`${basename(path)}.gz`, pack(readFileSync(path))) : path;
    });

    const { launch } = await import('puppeteer-core');
    const firefox = await launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      defaultViewport: page.viewportSize(),
      timeout: info.timeout,
      protocolTimeout: info.timeout,
      extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': downloads },
    });
    try {
      const tab = await firefox.newPage();
      tab.setDefaultTimeout(info.timeout);
      const faults = [];
      tab.on('pageerror', ({ message }) => faults.push(message));
      // Puppeteer's own locators need eval, which the page forbids.
      const shown = (selector) =>
        expect
          .poll(() => tab.evaluate((wanted) => document.querySelector(wanted) !== null, selector))
          .toBe(true);
      const press = (name) => expect.poll(() => tab.evaluate(pressIfEnabled, name)).toBe(true);
      await tab.goto(site);

      await test.step('CSV, gzip and gzip in several members are read', async () => {
        await shown('input[type=file]');
        const input = await tab.evaluateHandle(() => document.querySelector('input[type=file]'));
        await input.uploadFile(...paths);
        await tab.evaluate(() => window.tiepoint.filesSettled());
        const files = await tab.evaluate(() => window.tiepoint.files());
        expect(files.map(({ status, message }) => (status === 'ok' ? status : message))).toEqual(
          paths.map(() => 'ok'),
        );
      });

      await test.step('Calibrate and Export CSV give the planted offsets', async () => {
        await press('Calibrate');
        await shown('.js-plotly-plot');
        await press('Export CSV');
        const text = () =>
          readdirSync(downloads)
            .filter((name) => name.endsWith('.csv'))
            .map((name) => readFileSync(join(downloads, name), 'utf8'))
            .join('');
        await expect.poll(text).toContain('37H');
        const rows = Papa.parse(text(), { header: true, skipEmptyLines: true }).data;
        expect(rows.map(({ channel }) => channel)).toEqual(Object.keys(EXAMPLE_OFFSETS_K));
        rows.forEach(({ channel, delta_k, n }, at) => {
          expect(Number(n), channel).toBe(expected.channels[at].n);
          expect(Number(delta_k), channel).toBeCloseTo(expected.channels[at].deltaK, 2);
          expect(Math.abs(Number(delta_k) + EXAMPLE_OFFSETS_K[channel]), channel).toBeLessThan(0.3);
        });
      });

      await test.step('the run and the pixels outlive a reload, and HDF5 is read', async () => {
        await tab.reload();
        await shown('.js-plotly-plot');
        const { pairs } = await tab.evaluate(
          (pairing) => window.tiepoint.match({ ...pairing, maxKm: 30 }),
          WINDSAT_TO_TMI,
        );
        expect(pairs).toBeGreaterThan(expected.pairs);
        const [report] = await tab.evaluate(
          (bytes) => window.tiepoint.addFiles([new File([Uint8Array.from(bytes)], 'granule.HDF5')]),
          [...(await ppsGranule())],
        );
        expect(report).toMatchObject({ status: 'ok', channels: [{ name: '36.64V' }, { name: '36.64H' }] });
      });
      expect(faults).toEqual([]);
    } finally {
      await firefox.close();
    }
  },
);
