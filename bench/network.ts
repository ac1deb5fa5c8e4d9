import type { Page } from '@playwright/test';
import type { LinkEnds } from '../src/science/analysis/network/link';
import type { Period } from '../src/science/analysis/periods';
import { DAY_MS } from '../src/science/numerics/durations';
import type { CampaignOptions } from '../src/science/simulator/campaign';
import { EXAMPLES } from '../src/science/simulator/examples';
import { inBrowser } from './browser';
import { duration, times, type Row } from './row';

const DAYS = Number(process.env.TIEPOINT_BENCH_DAYS ?? 30);
/** Four sensors whose network has loops, with every scan and pixel near a crossing. */
const ONE_DAY: CampaignOptions = { sensors: EXAMPLES.year.sensors };

const simulate = (page: Page, campaign: CampaignOptions): Promise<string[]> =>
  page.evaluate(async (options) => (await window.tiepoint.simulateCampaign(options)).sensors, campaign);

const calibrateAll = (
  page: Page,
  reference: string,
  period?: Period,
): Promise<{ seconds: number; links: LinkEnds[] }> =>
  page.evaluate(
    async (options) => {
      const startMs = performance.now();
      const { links } = await window.tiepoint.calibrateAll(options);
      const seconds = (performance.now() - startMs) / 1000;
      return {
        seconds,
        links: links.map(({ reference, target, matching }) => ({ reference, target, matching })),
      };
    },
    { reference, period },
  );

async function fourSensors(): Promise<Row> {
  const { seconds, links } = await inBrowser(async ({ page }) =>
    calibrateAll(page, (await simulate(page, ONE_DAY))[0]),
  );
  const pairsSeconds = await inBrowser(async ({ page }) => {
    await simulate(page, ONE_DAY);
    return page.evaluate(async (pairs) => {
      const startMs = performance.now();
      for (const pair of pairs) await window.tiepoint.calibrate(pair);
      return (performance.now() - startMs) / 1000;
    }, links);
  });
  return {
    work: 'Four sensors for a day, on one scale',
    ours: duration(seconds),
    note: `${times(seconds / pairsSeconds)} the ${duration(pairsSeconds)} of their ${links.length} pairs in turn`,
  };
}

function oneMoreDay(period?: Period): Promise<Row> {
  return inBrowser(async ({ page }) => {
    const labels = await simulate(page, { ...EXAMPLES.example, days: DAYS });
    const first = await calibrateAll(page, labels[0], period);
    const start = new Date(Date.parse(EXAMPLES.example.start) + DAYS * DAY_MS).toISOString();
    await page.evaluate(
      async ([campaign, names]) => {
        const { sensors, files } = await window.tiepoint.simulateCampaign(campaign);
        for (const [at, label] of sensors.entries()) {
          const ids = files.filter(({ sensor }) => sensor === label).map(({ id }) => id);
          await window.tiepoint.relabelFiles(ids, names[at]);
        }
      },
      [{ ...EXAMPLES.example, start }, labels] as const,
    );
    const { seconds } = await calibrateAll(page, labels[0], period);
    return {
      work: `One more day on ${DAYS} of four sensors, ${period ? `by ${period}` : 'as one period'}`,
      ours: duration(seconds),
      note: `${times(seconds / first.seconds)} the first run's ${duration(first.seconds)}`,
    };
  });
}

export async function* networkRows(): AsyncIterable<Row> {
  yield fourSensors();
  yield oneMoreDay('day');
  yield oneMoreDay();
}
