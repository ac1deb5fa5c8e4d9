import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { seededRandom } from '../../src/science/numerics/random';
import { csvText } from '../readers/made-files';
import { lacksShared, SKIP_REASON } from '../support/shared';
import { calibrate, campaignPaths, numbersOf, WINDSAT_TO_TMI } from './campaign';
import { test } from './example-files';
import { addFiles, expect, openPage } from './fixtures';

const listFiles = (page) => page.evaluate(() => window.tiepoint.files());
const listRuns = (page) => page.evaluate(() => window.tiepoint.runs());
const orbitsOf = (paths, instrument) => paths.filter((path) => basename(path).includes(instrument));
const asFile = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

async function addAndCalibrate(page, paths) {
  await addFiles(page, paths);
  return calibrate(page);
}

async function expectToSurviveKills(page, site, paths, kills) {
  // Each kill has a time limit of its own, so that a busy machine cannot add them up to a failure.
  const { timeout } = test.info();
  test.setTimeout(timeout * (kills + 1));
  const startMs = Date.now();
  const expected = numbersOf(await addAndCalibrate(page, paths));
  const wholeMs = Date.now() - startMs;
  const random = seededRandom(8);

  async function killAndResume(kill) {
    const address = `${site}?workspace=killed-${kill}`;
    const doomed = await openPage(page.context(), address);
    const work = addAndCalibrate(doomed, paths).catch(() => undefined);
    await Promise.race([work, sleep(((kill + random.uniform()) / kills) * wholeMs)]);
    await doomed.close();
    await work;

    const reopened = await openPage(page.context(), address);
    const survivors = await listFiles(reopened);
    for (const file of survivors) expect(file).toMatchObject({ status: 'ok', stored: true });
    const lost = paths.filter((path) => !survivors.some(({ name }) => basename(path).startsWith(name)));
    if (lost.length > 0) await addFiles(reopened, lost);
    expect(numbersOf(await calibrate(reopened))).toEqual(expected);
    expect(await listRuns(reopened)).toHaveLength(1);
    await reopened.close();
  }
  for (let kill = 0; kill < kills; kill++)
    await test.step(`kill ${kill}`, () => killAndResume(kill), { timeout });
}

async function expectMatchUpsPastBudget(page, paths) {
  await page.evaluate(() => window.tiepoint.setStorageBudget(0));
  const run = await addAndCalibrate(page, paths);
  await page.reload();
  expect((await calibrate(page, { ...WINDSAT_TO_TMI, screens: { boxDeg: 0.5 } })).pairs).toBe(run.pairs);
  const wider = { ...WINDSAT_TO_TMI, maxKm: 30 };
  const failure = await calibrate(page, wider).catch(({ message }) => message);
  expect(failure).toContain('Drop them again: ');
  expect(failure).toContain(basename(orbitsOf(paths, 'TMI')[1]));
  await addFiles(page, paths);
  expect((await calibrate(page, wider)).pairs).toBeGreaterThan(run.pairs);
}

test(
  'a page killed at 20 seeded moments resumes to the same result',
  { tag: '@slow' },
  ({ example, page, site }) => expectToSurviveKills(page, site, example, 20),
);

// HDF5 is stored as it came, where a table is stored decoded.
test.describe('with HDF5 and gzip files', { tag: '@slow' }, () => {
  test.skip(lacksShared, SKIP_REASON);

  test('a killed page resumes to the same result', ({ page, site }) =>
    expectToSurviveKills(page, site, campaignPaths('WindSat', 'TMI'), 4));

  test('past the budget match-ups are kept', ({ page }) =>
    expectMatchUpsPastBudget(page, campaignPaths('WindSat', 'TMI')));
});

test('results depend on neither the order of the files nor the number of workers @slow', async ({
  example,
  page,
  context,
  site,
}) => {
  const expected = await addAndCalibrate(page, example);
  for (const workers of [1, 5]) {
    const other = await openPage(context, `${site}?workspace=w${workers}&workers=${workers}`);
    const reversed = example.toReversed();
    // A first run on part of the orbits, which the rest then extend.
    const first = [orbitsOf(example, 'WindSat')[1], ...orbitsOf(reversed, 'TMI').slice(1)];
    expect((await addAndCalibrate(other, first)).pairs).toBeLessThan(expected.pairs);
    await addFiles(
      other,
      reversed.filter((path) => !first.includes(path)),
    );
    const run = await calibrate(other);
    expect([run.id, numbersOf(run)]).toEqual([expected.id, numbersOf(expected)]);
  }
});

test('nothing counts twice', async ({ example, page }) => {
  const expected = await addAndCalibrate(page, example);
  const [header, ...rows] = readFileSync(orbitsOf(example, 'WindSat')[1], 'utf8').trim().split('\n');
  const part = [header, ...rows.slice(0, (rows.length * 0.7) | 0)].join('\n');
  const reports = await addFiles(page, [
    asFile('renamed.txt', readFileSync(orbitsOf(example, 'TMI')[0])),
    asFile('part.csv', part),
    asFile('again.csv', part),
  ]);
  expect(reports.map(({ status }) => status)).toEqual(['duplicate', 'ok', 'duplicate']);
  expect(reports[1].warnings.join()).toContain('two versions of one orbit');
  const run = await calibrate(page);
  expect([run.pairs, run.boxes, run.kept]).toEqual([expected.pairs, expected.boxes, expected.kept]);
  run.channels.forEach(({ deltaK }, index) => expect(deltaK).toBeCloseTo(expected.channels[index].deltaK, 6));
});

test('two tabs that work at once agree, and each shows what the other stored @slow', async ({
  example,
  page,
  context,
  site,
}) => {
  const other = await openPage(context, site);
  const [one, two] = await Promise.all([addAndCalibrate(page, example), addAndCalibrate(other, example)]);
  expect(numbersOf(one)).toEqual(numbersOf(two));
  expect([(await listFiles(page)).length, (await listRuns(page)).length]).toEqual([example.length, 1]);
  await addFiles(other, [asFile('one-more.csv', csvText())]);
  await expect(page.getByRole('heading', { name: `${example.length + 1} files` })).toBeVisible();
});

test('a tab steps aside when another upgrades the store, and says so', async ({
  example,
  page,
  context,
  site,
}) => {
  await addAndCalibrate(page, example);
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

test('a failed worker is replaced, and its task fails with a message', async ({ example, page }) => {
  await addFiles(page, example);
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

test('a cancelled run keeps its finished steps, and the next one ends', async ({ example, page }) => {
  await addFiles(page, example);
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

test('a full store gives a message and a way out, and damages nothing @slow', async ({
  example,
  page,
  context,
  site,
}) => {
  const expected = numbersOf(await addAndCalibrate(page, example));
  // A fresh profile, since a quota must be set before the first write.
  const cramped = await (await context.browser().newContext()).newPage();
  const session = await cramped.context().newCDPSession(cramped);
  const origin = new URL(site).origin;
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 6e6 });
  await cramped.goto(site);
  await cramped.evaluate(() => window.tiepoint.setStorageBudget(1e9));
  const reports = await addFiles(cramped, example);
  const failure = await calibrate(cramped).catch(({ message }) => message);
  expect(JSON.stringify([reports, failure])).toMatch(/storage is full.*Free space/);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await cramped.getByRole('link', { name: 'Workspace' }).click();
  await cramped.getByRole('button', { name: 'Free space' }).click();
  await addFiles(cramped, example);
  expect(numbersOf(await calibrate(cramped))).toEqual(expected);
  await cramped.context().close();
});

test('past the budget match-ups are kept, and only a new pairing asks for the files @slow', ({
  example,
  page,
}) => expectMatchUpsPastBudget(page, example));

test('removing files asks first, and leaves the runs', async ({ example, page }) => {
  const run = await addAndCalibrate(page, example);
  for (const [answer, left] of [
    ['Cancel', example.length],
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
