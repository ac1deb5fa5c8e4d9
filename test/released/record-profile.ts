// Has a release's own build fill a browser, and saves what it stored as a fixture.
// Usage: tsx test/released/record-profile.ts <the release's dist folder> <its commit>
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { serve } from '../../bin/serve.js';
import { chromiumLaunchOptions } from '../../scripts/chromium';
import { addFiles, openPage } from '../browser/fixtures';
import { csvText, ppsGranule } from '../readers/made-files';
import { dumpProfile, readBack, UNNAMED_LATITUDE } from './profile';

const [dist, release] = process.argv.slice(2);
const made = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

const ELEMENTS = `POLAR
1 90001U 03001A   08107.50000000 -.00000100  00000-0  70000-4 0  1002
2 90001  98.7000 113.0000 0014000 197.0000   3.0000 14.18000000  2732`;
const SOUNDING = `id,height_m,pressure_hpa,temperature_k,specific_humidity_gkg
7,0,1010,293.15,10
7,1500,850,283.15,6
7,3100,700,273.15,3
7,5700,500,258.15,1
7,9400,300,233.15,0.2`;

async function work(tiepoint = window.tiepoint) {
  const channels = (...frequencies) => frequencies.flatMap((ghz) => ['V', 'H'].map((pol) => ({ ghz, pol })));
  const { sensors } = await tiepoint.simulateCampaign({
    sensors: [
      { name: 'WindSat' },
      {
        name: 'TMI',
        channels: channels(19.35, 37),
        orbit: { nodeLocalHours: 17.8 },
        faults: { gainPercent: 1.5 },
      },
    ],
    days: 3,
    region: { southDeg: -8, northDeg: -2, westDeg: -100, eastDeg: -55 },
    scanStep: 4,
    pixelStep: 4,
  });
  const pair = { reference: sensors[0], target: sensors[1], screens: { minPixels: 1 } };
  const run = await tiepoint.calibrate(pair);
  await tiepoint.addLandPoints(run.id, { region: 'amazon' });
  await tiepoint.saveTuning({
    sensor: pair.reference,
    corrections: {
      scheme: 'current',
      surface: [{ ghz: 37, pol: 'V', coefficientsK: [0.5, 0.1, 0], rangeC: [0, 30] }],
      vapour: { coefficientsMm: [0.7, 0.6, 0, 0], rangeMm: [2, 60] },
    },
    name: 'By hand',
  });
  await tiepoint.setStorageBudget(123e6);
  localStorage.setItem('tiepoint.theme', 'dark');
}

const site = await serve(dist, 0);
const browser = await chromium.launch(chromiumLaunchOptions());
const context = await browser.newContext({ serviceWorkers: 'block' });
// tsx names functions through this helper, which the page lacks.
await context.addInitScript('globalThis.__name = (named) => named');
await addFiles(await openPage(context, `${site.url}?workspace=second`), [made('table.csv', csvText())]);
const page = await openPage(context, site.url);
await page.evaluate(work);
const mapped = made(
  'mapped.csv',
  csvText().replace(',lat,', `,${UNNAMED_LATITUDE},`).replaceAll('TMI', 'Mapped'),
);
// Only the answer to a question is remembered.
await addFiles(page, [mapped]);
await addFiles(page, [mapped], { mapping: { lat: UNNAMED_LATITUDE } });
await addFiles(page, [
  made('granule.HDF5', await ppsGranule()),
  made('era5-single.nc', readFileSync('test/ancillary/made/era5-single.nc')),
  made('sounding.csv', SOUNDING),
  made('elements.txt', ELEMENTS),
]);
const profile = await page.evaluate(dumpProfile);
const answers = JSON.parse(await page.evaluate(readBack));
writeFileSync(`test/fixtures/profile-${release}.json.gz`, gzipSync(JSON.stringify({ profile, answers })));
await browser.close();
site.close();
