import { inBrowser, timed } from './browser';
import { duration, type Row } from './row';

export async function* taylorRows(): AsyncIterable<Row> {
  yield* await inBrowser(async ({ page }) => {
    const categories = await timed(() =>
      page.evaluate(
        async () =>
          void (await window.tiepoint.simulateCategories({ count: 4_700_000, seed: 1, channels: 'WindSat' })),
      ),
    );
    const forPair = await timed(() =>
      page.evaluate(() =>
        window.tiepoint.buildTaylorTables({ model: { gases: 'R98' }, from: 'WindSat', to: 'TMI' }),
      ),
    );
    const all = await timed(() =>
      page.evaluate(() => window.tiepoint.buildTaylorTables({ model: { gases: 'Gross' } })),
    );
    return [
      {
        work: '4.7 million scenes × 10 channels, into the categories of Table 5.1',
        ours: duration(categories.seconds),
      },
      {
        work: 'Taylor tables after a model change',
        ours: `${duration(forPair.seconds)} for WindSat to TMI; ${duration(all.seconds)} for every band`,
      },
    ];
  });
}
