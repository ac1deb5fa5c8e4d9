import { lacksShared, SKIP_REASON } from '../support/shared';
import { calibrate, campaignPaths, truthK, WINDSAT_TO_TMI } from './campaign';
import { addFiles, expect, test } from './fixtures';

const GOOD = {
  from: [{ ghz: 18.7, pol: 'V', eiaDeg: [55.3, 55.5] }],
  to: [{ ghz: 21.3, pol: 'V', eiaDeg: 53.2 }],
  tb: [[200, 215]],
  scenes: { sstC: [15, 27], windMs: [7, 3], vapourMm: [25, 45], cloudMm: [0, 0.1] },
};

const predict = (page, options) =>
  page.evaluate(async (chosen) => {
    const { tb, ...rest } = await window.tiepoint.predict(chosen);
    return { ...rest, tb: tb.map((column) => [...column]) };
  }, options);

function expectNear(channels, truth, limitK) {
  expect(channels.map(({ name }) => name).sort()).toEqual(Object.keys(truth).sort());
  for (const { name, deltaK } of channels)
    expect(Math.abs(deltaK - truth[name]), name).toBeLessThan(limitK(name));
}

test('predict moves Tb by the step of the exact model', async ({ page }) => {
  const [sourceK, targetK] = await page.evaluate(async ({ from, to, scenes }) => {
    const { tb } = await window.tiepoint.simulate({
      channels: [...from, ...to],
      scenes,
      model: { exact: true },
    });
    return tb.map((column) => [...column]);
  }, GOOD);
  const { tb, sources } = await predict(page, GOOD);
  expect(sources).toEqual([['18.7V']]);
  tb[0].forEach((tbK, row) => expect(tbK - GOOD.tb[0][row]).toBeCloseTo(targetK[row] - sourceK[row], 1));
});

test('predict says what it left out, and what to change in a bad call', async ({ page }) => {
  const sounding = { ghz: 118, pol: 'V', eiaDeg: 49 };
  const { tb, warnings } = await predict(page, { ...GOOD, to: [...GOOD.to, sounding], tb: [[200, -9999]] });
  expect(tb.map((column) => column.map(Number.isNaN))).toEqual([
    [false, true],
    [true, true],
  ]);
  expect(warnings.join()).toMatch(/118V cannot be predicted.*taken as missing/);
  for (const [change, message] of [
    [{ method: 'tailor' }, /method to one of taylor/],
    [{ tb: [] }, /one for each channel of from/],
    [{ tb: [[200]] }, /tb\[0\] has 1 values. Give it 2/],
    [{ tb: [['200', 215]] }, /tb\[0\] to an array of numbers/],
    [{ to: [{ ghz: 19.35, pol: 'X', eiaDeg: 53 }] }, /to\[0\].pol/],
    [{ to: [sounding] }, /cannot be predicted/],
    [{ scenes: undefined }, /Set scenes/],
    [{ modle: {} }, /no option modle/],
    [{ methodOptions: { regressionTerms: 'cubic' } }, /one of both, linear, log/],
  ]) {
    await expect(predict(page, { ...GOOD, ...change })).rejects.toThrow(message);
  }
});

test.describe('on the campaign with known offsets', () => {
  test.skip(lacksShared, SKIP_REASON);

  test(
    'every current method finds them, and the Methods tab sets all side by side',
    { tag: '@slow' },
    async ({ page }) => {
      await addFiles(page, campaignPaths('WindSat', 'TMI'));
      const runs = {};
      for (const [method, limitK] of Object.entries({
        'double-difference': 0.2,
        regression: 0.4,
        'spectral-ratio': 0.4,
      })) {
        runs[method] = await calibrate(page, { ...WINDSAT_TO_TMI, method });
        expectNear(runs[method].channels, truthK('TMI'), (name) => (name === '21.3V' ? 1 : limitK));
      }
      for (const { deltaK, singleDifferences } of runs['double-difference'].channels) {
        expect(singleDifferences.referenceK - singleDifferences.targetK).toBeCloseTo(deltaK, 6);
      }

      const { channels } = await page.evaluate(
        (id) => window.tiepoint.compareMethods(id),
        runs.regression.id,
      );
      channels.forEach(({ methods, spreadK }, at) => {
        const of = (id) => methods.find(({ method }) => method === id);
        for (const [method, run] of Object.entries(runs))
          expect(of(method).deltaK).toBeCloseTo(run.channels[at].deltaK, 6);
        expect(of('taylor-global').deltaK - of('taylor-global').methodErrorK).toBeCloseTo(
          of('double-difference').deltaK,
          2,
        );
        expect(spreadK).toBeGreaterThan(0);
      });

      await page.getByRole('link', { name: 'Calibration', exact: true }).click();
      await page.getByRole('tab', { name: 'Methods' }).click();
      await expect(page.getByRole('table', { name: 'ΔTb by method' }).locator('tbody tr')).toHaveCount(7);
      await expect(page.getByText('agreement does not rule out')).toBeVisible();
      await expect(
        page
          .getByRole('img', { name: /Method against method/ })
          .locator('.point')
          .first(),
      ).toBeVisible();
    },
  );

  test('the chain through TMI finds those of AMSR-E', { tag: '@slow' }, async ({ page }) => {
    await addFiles(page, campaignPaths('WindSat', 'TMI', 'AMSRE'));
    const { channels, legs } = await calibrate(page, { reference: 'WindSat', via: 'TMI', target: 'AMSR-E' });
    expectNear(channels, truthK('AMSR-E'), (name) => (name.startsWith('23.8') ? 1.2 : 0.25));
    expect(legs).toHaveLength(2);
  });
});
