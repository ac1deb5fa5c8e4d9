import type { Page } from '@playwright/test';
import type { Chart } from '../src/ui/charts';
import { inBrowser } from './browser';
import { duration, type Row } from './row';

const PIXELS = 100_000;
const MOVES = 30;

export interface Redraws {
  medianMs: number;
  slowestMs: number;
}

/** From a slider's input event until every chart of the view has drawn the new numbers. */
export async function dragSlider(page: Page, label: string, from: number, step: number): Promise<Redraws> {
  const slider = page.getByRole('slider', { name: `${label} slider` });
  await slider.waitFor();
  await page.locator('main .main-svg').first().waitFor();
  const allMs = await slider.evaluate(
    async (input: HTMLInputElement, values) => {
      const charts = [...document.querySelectorAll<Chart>('main tp-chart')];
      const nextTask = (): Promise<void> =>
        new Promise((resolve) => {
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = (): void => resolve();
          port2.postMessage(0);
        });
      const measured: number[] = [];
      for (const value of values) {
        await new Promise((resolve) => setTimeout(resolve, 50));
        const changed = new Promise<void>((resolve) => charts[0].addController({ hostUpdated: resolve }));
        const startMs = performance.now();
        input.value = String(value);
        input.dispatchEvent(new Event('input'));
        await changed;
        await nextTask();
        await Promise.all(charts.map(({ drawn }) => drawn));
        measured.push(performance.now() - startMs);
      }
      return measured;
    },
    Array.from({ length: MOVES }, (_, move) => from + step * move),
  );
  // The first moves compile the code.
  const sorted = allMs.slice(3).sort((a, b) => a - b);
  return { medianMs: sorted[sorted.length >> 1], slowestMs: sorted[sorted.length - 1] };
}

/** Adds a table of simulated Pacific pixels with their state, and returns its sensor's label. */
function addPixels(page: Page): Promise<string | undefined> {
  return page.evaluate(async (count) => {
    const channels = [6.8, 10.7, 18.7, 23.8, 37].flatMap((ghz) =>
      (['V', 'H'] as const).map((pol) => ({ ghz, pol, eiaDeg: 53 })),
    );
    const column = (low: number, high: number, prime: number): number[] =>
      Array.from({ length: count }, (_, row) => low + (high - low) * ((row * Math.sqrt(prime)) % 1));
    const scenes = {
      sstC: column(5, 28, 2),
      windMs: column(0, 12, 3),
      vapourMm: column(5, 30, 5),
      cloudMm: column(0, 0.05, 7),
    };
    const { tb } = await window.tiepoint.simulate({ channels, scenes });
    const columns = [column(-35, -32, 11), column(-130, -115, 13), ...Object.values(scenes), ...tb];
    const header = `time,eia,lat,lon,sst_c,wind_ms,vapour_mm,cloud_mm,${channels.map(({ ghz, pol }) => `tb_${ghz}${pol}`)}\n`;
    const lines = scenes.sstC.map(
      (_, row) =>
        `${new Date(1.4e12 + 1000 * Math.floor(row / 50)).toISOString()},53,${columns.map((values) => values[row].toFixed(3))}\n`,
    );
    const [report] = await window.tiepoint.addFiles([new File([header, ...lines], 'simulated.csv')], {
      sensor: 'Simulated pixels',
    });
    return report.sensor;
  }, PIXELS);
}

/** Takes the built page with an empty workspace. */
export async function labRedraws(page: Page): Promise<Record<'spectrum' | 'residuals', Redraws>> {
  const show = (hash: string): Promise<string> => page.evaluate((to) => (location.hash = to), hash);
  await show('#/model-lab');
  const spectrum = await dragSlider(page, 'Water vapour', 31, 1);
  await addPixels(page);
  await show('#/model-lab?lab.tab=tuning&tuning.pixels=all&tuning.classes=XXXX&tuning.channel=23.8H');
  await page.getByText('100,000 of 100,000').waitFor({ timeout: 120_000 });
  return { spectrum, residuals: await dragSlider(page, 'Vapour linear', 0.1, 0.1) };
}

export const redrawRow = (work: string, { medianMs, slowestMs }: Redraws): Row => ({
  work,
  ours: duration(medianMs / 1000),
  note: `median of a drag; slowest ${duration(slowestMs / 1000)}`,
});

export async function* labRows(): AsyncGenerator<Row> {
  const { spectrum, residuals } = await inBrowser(({ page }) => labRedraws(page));
  yield redrawRow('Model lab: a slider redraws the spectrum', spectrum);
  yield redrawRow('Model lab: a slider redraws the residuals of 100,000 pixels × 10 channels', residuals);
}
