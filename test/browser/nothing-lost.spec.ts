import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { seededRandom } from '../../src/science/numerics/random';
import { lacksShared, SKIP_REASON } from '../support/shared';
import { calibrate, calibrateCampaign, campaignPaths, numbersOf, WINDSAT_TO_TMI } from './campaign';
import { addFiles, expect, openPage, test } from './fixtures';

test.skip(lacksShared, SKIP_REASON);

const paths = () => campaignPaths('WindSat', 'TMI');
const listFiles = (page) => page.evaluate(() => window.tiepoint.files());
const listRuns = (page) => page.evaluate(() => window.tiepoint.runs());
const asFile = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const windSatLines = (index) =>
  gunzipSync(readFileSync(campaignPaths('WindSat')[index]))
    .toString()
    .trim()
    .split('\n');

test(
  'a page killed at 20 seeded moments resumes to the same result',
  { tag: '@slow' },
  async ({ page, context, site }) => {
    const startMs = Date.now();
    const expected = numbersOf(await calibrateCampaign(page));
    const wholeMs = Date.now() - startMs;
    const random = seededRandom(8);
    for (let kill = 0; kill < 20; kill++) {
      const address = `${site}?workspace=killed-${kill}`;
      const doomed = await openPage(context, address);
      const work = calibrateCampaign(doomed).catch(() => undefined);
      await new Promise((resolve) => setTimeout(resolve, ((kill + random.uniform()) / 20) * wholeMs));
      await doomed.close();
      await work;

      const reopened = await openPage(context, address);
      const survivors = await listFiles(reopened);
      for (const file of survivors) expect(file).toMatchObject({ status: 'ok', stored: true });
      const lost = paths().filter((path) => !survivors.some(({ name }) => basename(path).startsWith(name)));
      if (lost.length > 0) await addFiles(reopened, lost);
      expect(numbersOf(await calibrate(reopened))).toEqual(expected);
      expect(await listRuns(reopened)).toHaveLength(1);
      await reopened.close();
    }
  },
);

test('results depend on neither the order of the files nor the number of workers', async ({
  page,
  context,
  site,
}) => {
  const expected = await calibrateCampaign(page);
  for (const workers of [1, 5]) {
    const other = await openPage(context, `${site}?workspace=w${workers}&workers=${workers}`);
    const reversed = paths().toReversed();
    // A first run on part of the orbits, which the rest then extend.
    await addFiles(
      other,
      reversed.filter((_, index) => index % 2 === 0),
    );
    expect((await calibrate(other)).pairs).toBeLessThan(expected.pairs);
    await addFiles(
      other,
      reversed.filter((_, index) => index % 2 === 1),
    );
    const run = await calibrate(other);
    expect([run.id, numbersOf(run)]).toEqual([expected.id, numbersOf(expected)]);
  }
});

test('nothing counts twice', async ({ page }) => {
  const expected = await calibrateCampaign(page);
  const [header, ...rows] = windSatLines(1);
  const part = [header, ...rows.slice(0, (rows.length * 0.7) | 0)].join('\n');
  const reports = await addFiles(page, [
    asFile('renamed.h5', readFileSync(campaignPaths('TMI')[0])),
    asFile('part.csv', part),
    asFile('again.csv', part),
  ]);
  expect(reports.map(({ status }) => status)).toEqual(['duplicate', 'ok', 'duplicate']);
  expect(reports[1].warnings.join()).toContain('two versions of one orbit');
  const run = await calibrate(page);
  expect([run.pairs, run.boxes, run.kept]).toEqual([expected.pairs, expected.boxes, expected.kept]);
  run.channels.forEach(({ deltaK }, index) => expect(deltaK).toBeCloseTo(expected.channels[index].deltaK, 6));
});

test('two tabs that work at once agree, and each shows what the other stored', async ({
  page,
  context,
  site,
}) => {
  const other = await openPage(context, site);
  const [one, two] = await Promise.all([calibrateCampaign(page), calibrateCampaign(other)]);
  expect(numbersOf(one)).toEqual(numbersOf(two));
  expect([(await listFiles(page)).length, (await listRuns(page)).length]).toEqual([8, 1]);
  await addFiles(other, campaignPaths('AMSRE').slice(0, 1));
  await expect(page.getByRole('heading', { name: '9 files' })).toBeVisible();
});

test('a tab steps aside when another upgrades the store, and says so', async ({ page, context, site }) => {
  await calibrateCampaign(page);
  const newer = await openPage(context, site);
  const runsAfterUpgrade = await newer.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open('tiepoint:default', 99).onsuccess = ({ target }) => {
          target.result.transaction('runs').objectStore('runs').count().onsuccess = (event) =>
            resolve(event.target.result);
        };
      }),
  );
  expect(runsAfterUpgrade).toBe(1);
  await expect(calibrate(page)).rejects.toThrow(/newer version of Tiepoint/);
});

test('a failed worker is replaced, and its task fails with a message', async ({ page }) => {
  await addFiles(page, paths());
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      self.Float64Array = new Proxy(Float64Array, {
        construct() {
          throw new RangeError('Array buffer allocation failed');
        },
      });
    });
  }
  const sabotaged = page.workers().length;
  await expect(calibrate(page)).rejects.toThrow(/worker ran out of memory/);
  for (let attempt = 1; attempt < sabotaged; attempt++) await calibrate(page).catch(() => undefined);
  expect((await calibrate(page)).kept).toBeGreaterThan(300);
});

test('a cancelled run keeps its finished steps, and the next one ends', async ({ page }) => {
  await addFiles(page, paths());
  const outcome = await page.evaluate((pairing) => {
    const controller = new AbortController();
    const onProgress = (fraction) => fraction > 0 && controller.abort();
    return window.tiepoint
      .calibrate({ ...pairing, signal: controller.signal, onProgress })
      .catch(({ name }) => name);
  }, WINDSAT_TO_TMI);
  expect([outcome, await listRuns(page)]).toEqual(['AbortError', []]);
  expect((await calibrate(page)).kept).toBeGreaterThan(300);
});

test('a full store gives a message and a way out, and damages nothing', async ({ page, context, site }) => {
  const expected = numbersOf(await calibrateCampaign(page));
  // A fresh profile, since a quota must be set before the first write.
  const cramped = await (await context.browser().newContext()).newPage();
  const session = await cramped.context().newCDPSession(cramped);
  const origin = new URL(site).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 6e6 });
  await cramped.goto(site);
  await cramped.evaluate(() => window.tiepoint.setStorageBudget(1e9));
  const reports = await addFiles(cramped, paths());
  const failure = await calibrate(cramped).catch(({ message }) => message);
  expect(JSON.stringify([reports, failure])).toMatch(/storage is full.*Free space/);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await cramped.getByRole('link', { name: 'Workspace' }).click();
  await cramped.getByRole('button', { name: 'Free space' }).click();
  await addFiles(cramped, paths());
  expect(numbersOf(await calibrate(cramped))).toEqual(expected);
  await cramped.context().close();
});

test('past the budget match-ups are kept, and only a new pairing asks for the files', async ({ page }) => {
  await page.evaluate(() => window.tiepoint.setStorageBudget(0));
  const run = await calibrateCampaign(page);
  await page.reload();
  expect((await calibrate(page, { ...WINDSAT_TO_TMI, screens: { boxDeg: 0.5 } })).pairs).toBe(run.pairs);
  const wider = { ...WINDSAT_TO_TMI, maxKm: 30 };
  await expect(calibrate(page, wider)).rejects.toThrow(/Drop them again: .*TMI\.000099/);
  await addFiles(page, paths());
  expect((await calibrate(page, wider)).pairs).toBeGreaterThan(run.pairs);
});

test('removing files asks first, and leaves the runs', async ({ page }) => {
  const run = await calibrateCampaign(page);
  for (const [answer, left] of [
    ['Cancel', 8],
    ['Remove', 0],
  ]) {
    await page.getByRole('button', { name: 'Remove all' }).click();
    await page.getByRole('dialog').getByRole('button', { name: answer }).click();
    await expect.poll(async () => (await listFiles(page)).length).toBe(left);
  }
  const bins = await page.evaluate(
    (id) => window.tiepoint.breakdown(id, { channel: '37V', by: 'pass', minCount: 1 }),
    run.id,
  );
  expect(bins.reduce((sum, { n }) => sum + n, 0)).toBe(run.kept);
});

test('without IndexedDB the page says how to allow it', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await page.reload();
  await expect(page.getByRole('alert').first()).toContainText(/IndexedDB.*Allow site data/);
});
