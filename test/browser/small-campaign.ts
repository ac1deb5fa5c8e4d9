import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import Papa from 'papaparse';
import { expect } from './fixtures';
import { settled } from './navigation';

/** Alpha meets Beta, over sea and forest. Gamma meets only Beta. */
export const [ALPHA, BETA, GAMMA] = ['Alpha', 'Beta', 'Gamma'].map((name) => `${name} simulated`);

export interface Upload {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const upload = (name: string, text: string): Upload => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** An ancillary file that covers the campaign's sea. */
export const SALINITY = upload(
  'salinity.csv',
  [
    'lat,lon,salinity',
    ...Array.from({ length: 400 }, (_, at) => `${-35 + Math.floor(at / 20)},${-140 + (at % 20)},33`),
  ].join('\n'),
);

/** Three tables of a few hundred simulated pixels, which calibrate in a moment. They span 1 and 2 January 2020. */
async function simulateTables(page: Page): Promise<Upload[]> {
  const texts = await page.evaluate(
    async (labels) => {
      const pixels = Array.from({ length: 480 }, (_, at) => ({ box: Math.floor(at / 4), corner: at % 4 }));
      const spread = (low: number, high: number, prime: number): number[] =>
        pixels.map(({ box }) => low + (high - low) * ((box * Math.sqrt(prime)) % 1));
      const vapourMm = spread(15, 45, 2);
      const scenes = {
        vapourMm,
        sstC: vapourMm.map((mm) => 12 + mm / 3),
        windMs: spread(2, 10, 3),
        cloudMm: spread(0, 0.05, 5),
      };
      const table = async (
        sensor: string,
        frequencies: number[],
        offsetK: number,
        startDays: number[],
      ): Promise<string> => {
        const channels = frequencies.flatMap((ghz) =>
          (['V', 'H'] as const).map((pol) => ({ ghz, pol, eiaDeg: 53 })),
        );
        const { tb } = await window.tiepoint.simulate({ channels, scenes });
        const rows = startDays.flatMap((day) =>
          pixels.flatMap(({ box, corner }, at) => {
            const time = new Date(Date.UTC(2020, 0, day, 6 + 6 * Math.floor(box / 20))).toISOString();
            const [north, east] = [
              Math.floor(box / 12) + 0.3 + 0.4 * (corner >> 1),
              (box % 12) + 0.3 + 0.4 * (corner % 2),
            ];
            const noiseK = 0.1 * Math.sin(at * (7 + offsetK));
            const state = [scenes.sstC, scenes.windMs, vapourMm, scenes.cloudMm].map((column) =>
              column[at].toFixed(3),
            );
            const row = (lat: number, lon: number, known: string[], tbK: number[]): string =>
              [
                sensor,
                time,
                lat,
                lon,
                53,
                ...(sensor === labels[0] ? known : []),
                ...tbK.map((k) => (k + offsetK + noiseK).toFixed(2)),
              ].join();
            return [
              row(
                -30 + north,
                -135 + east,
                state,
                tb.map((column) => column[at]),
              ),
              ...(day === 1
                ? [
                    row(
                      -9 + north,
                      -70 + east,
                      state.map(() => ''),
                      channels.map(({ pol }) => (pol === 'V' ? 284 : 283)),
                    ),
                  ]
                : []),
            ];
          }),
        );
        const stateColumns = sensor === labels[0] ? ['sst_c', 'wind_ms', 'vapour_mm', 'cloud_mm'] : [];
        return [
          [
            'sensor,time,lat,lon,eia',
            ...stateColumns,
            ...channels.map(({ ghz, pol }) => `tb_${ghz}${pol}`),
          ].join(),
          ...rows,
        ].join('\n');
      };
      return [
        await table(labels[0], [10.7, 18.7, 23.8, 37], 0, [1]),
        await table(labels[1], [10.65, 19.35, 21.3, 37], 1, [1, 20]),
        await table(labels[2], [10.65, 18.7, 36.5], -2, [20]),
      ];
    },
    [ALPHA, BETA, GAMMA],
  );
  return texts.map((text, at) => upload(`${['alpha', 'beta', 'gamma'][at]}.simulated.csv`, text));
}

let tables: Upload[] | undefined;

export const smallCampaign = async (page: Page): Promise<Upload[]> => (tables ??= await simulateTables(page));

export const button = (page: Page, name: string): Locator => page.getByRole('button', { name, exact: true });
export const list = (page: Page, name: string): Locator => page.getByRole('combobox', { name, exact: true });
export const outOfDate = (page: Page): Locator => page.getByRole('status').filter({ hasText: 'Out of date' });
export const pick = (page: Page, files: Upload[]): Promise<void> =>
  page.locator('tp-job-bar input[type=file]').setInputFiles(files);

export async function type(page: Page, name: string | RegExp, value: number): Promise<void> {
  await page.getByRole('spinbutton', { name }).fill(String(value));
  await page.keyboard.press('Enter');
}

export async function calibrateOnPage(page: Page): Promise<void> {
  await button(page, 'Calibrate').click();
  await expect(page).toHaveTitle(/^Calibration/);
  await expect(button(page, 'Export CSV')).toBeEnabled();
  await settled(page);
}

/** Picks the three tables, and calibrates Beta against Alpha. */
export async function showSmallCampaign(page: Page): Promise<void> {
  await pick(page, await smallCampaign(page));
  await expect(list(page, 'Reference').getByRole('option')).toHaveCount(3);
  await list(page, 'Reference').selectOption(ALPHA);
  await list(page, 'Target').selectOption(BETA);
  await calibrateOnPage(page);
}

export async function saved(page: Page, name: string): Promise<Upload> {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return { name: file.suggestedFilename(), mimeType: 'text/plain', buffer: readFileSync(await file.path()) };
}

export async function savedRows(page: Page, name: string): Promise<Record<string, string>[]> {
  const text = (await saved(page, name)).buffer.toString();
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}

export async function removeFile(page: Page, fileName: string): Promise<void> {
  await page.evaluate(async (wanted) => {
    const files = await window.tiepoint.files();
    await window.tiepoint.removeFiles(files.filter(({ name }) => name === wanted).map(({ id }) => id));
  }, fileName);
}
