import type { Page } from '@playwright/test';
import fc from 'fast-check';
import { expect, test } from './fixtures';
import { openView, settled } from './navigation';
import {
  ALPHA,
  BETA,
  button,
  GAMMA,
  list,
  outOfDate,
  pick,
  removeFile,
  SALINITY,
  savedRows,
  showSmallCampaign,
  type,
} from './small-campaign';

/** Another walk is had by setting these. */
const SEED = Number(process.env.TIEPOINT_WALK_SEED ?? 18);
const STEPS = Number(process.env.TIEPOINT_WALK_STEPS ?? 45);

type Step = (page: Page, choice: number) => Promise<unknown>;

const among = <Item>(items: Item[], choice: number): Item => items[choice % items.length];
const hasWeather = (page: Page): Promise<boolean> =>
  page.evaluate(
    async (wanted) => (await window.tiepoint.files()).some(({ name }) => name === wanted),
    SALINITY.name,
  );

function inView(view: string, step: Step): Step {
  return async (page, choice) => {
    await openView(page, view);
    await step(page, choice);
  };
}

const MOVES: Record<string, Step> = {
  distance: inView('Match-ups', (page, choice) => type(page, /^Distance/, among([25, 20], choice))),
  method: inView('Calibration', (page, choice) =>
    list(page, 'Method').selectOption(among(['taylor', 'double-difference'], choice)),
  ),
  gases: inView('Calibration', (page, choice) =>
    list(page, 'Gases').selectOption(among(['R20', 'R98'], choice)),
  ),
  target: (page, choice) => list(page, 'Target').selectOption(among([BETA, BETA, GAMMA, ALPHA], choice)),
  calibrate: (page) => button(page, 'Calibrate').click(),
  view: (page, choice) => openView(page, among(['Files', 'Calibration', 'Calibration'], choice)),
  async weather(page) {
    const had = await hasWeather(page);
    await (had ? removeFile(page, SALINITY.name) : pick(page, [SALINITY]));
    await expect.poll(() => hasWeather(page)).toBe(!had);
  },
  // The first entry of the history is the blank page.
  back: async (page) => new URL(page.url()).hash !== '' && page.goBack(),
  forward: (page) => page.goForward(),
  reload: (page) => page.reload(),
};

/** Whether there was an export to check. */
async function expectAgreement(page: Page): Promise<boolean> {
  await settled(page);
  const address = new URLSearchParams(page.url().split('?')[1]);
  const gasesOf = (key: string): string | undefined =>
    address.has(key) ? (JSON.parse(address.get(key) ?? '').gases ?? 'R20') : undefined;
  const [reference, target] = await Promise.all(
    ['Reference', 'Target'].map((name) => list(page, name).inputValue()),
  );
  expect([reference, target]).toEqual([
    address.get('reference') ?? reference,
    address.get('target') ?? target,
  ]);
  const controls = {
    reference,
    target,
    method: address.get('method') ?? 'taylor',
    max_km: address.get('maxKm') ?? '25',
    gases: gasesOf('try.model') ?? gasesOf('model') ?? 'R20',
  };
  const view = await page.title();
  const showsBiases = view.startsWith('Calibration');
  if (view.startsWith('Match-ups'))
    expect(await page.getByRole('spinbutton', { name: /^Distance/ }).inputValue()).toBe(controls.max_km);
  if (showsBiases) {
    expect(await list(page, 'Method').inputValue()).toBe(controls.method);
    expect(await list(page, 'Gases').inputValue()).toBe(controls.gases);
  }

  const marks = await outOfDate(page)
    .or(page.getByText('Preview, not saved'))
    .or(page.getByRole('alert'))
    .count();
  if (await button(page, 'Export CSV').isDisabled()) {
    if (showsBiases) expect(marks).toBeGreaterThan(0);
    expect(await page.locator('.latest-biases').count()).toBe(0);
    return false;
  }
  const rows = await savedRows(page, 'Export CSV');
  expect(rows[0]).toMatchObject(controls);
  const run = (await page.evaluate(() => window.tiepoint.runs())).find(({ id }) => id === rows[0].run_id);
  expect(run?.inputs.some(({ name }) => name === SALINITY.name)).toBe(await hasWeather(page));
  expect(address.get('run') ?? run?.id).toBe(run?.id);
  if (showsBiases) {
    expect(marks).toBe(0);
    const shown = await page
      .getByRole('table', { name: 'Biases', exact: true })
      .locator('.bias')
      .allInnerTexts();
    const exported = rows.filter(({ n }) => Number(n) > 0);
    expect(shown).toHaveLength(exported.length);
    exported.forEach(({ delta_k }, at) =>
      expect(Math.abs(parseFloat(shown[at].replace('−', '-')) - Number(delta_k))).toBeLessThan(0.0051),
    );
  }
  return true;
}

test(
  'the screen, the address and the export agree all along a random walk',
  { tag: '@slow' },
  async ({ page }) => {
    test.setTimeout(0);
    await showSmallCampaign(page);
    const names = [...Object.keys(MOVES), 'calibrate', 'calibrate', 'back'];
    const walk = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...names), fc.nat(11))), {
      seed: SEED,
      numRuns: STEPS,
    });
    const outcomes = new Set<boolean>();
    for (const [at, [name, choice]] of walk.entries()) {
      await test.step(`${at}: ${name} ${choice}`, async () => {
        await MOVES[name](page, choice);
        // A step's consequences take a moment to begin, so agreement is what the page must come to.
        await expect(async () => outcomes.add(await expectAgreement(page))).toPass({
          timeout: 60_000,
          intervals: [100],
        });
      });
    }
    expect(outcomes).toEqual(new Set([true, false]));
  },
);
