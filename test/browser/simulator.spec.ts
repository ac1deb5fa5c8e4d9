import { expect, test } from './fixtures';
import { openView } from './navigation';

const [COLD_K, WARM_K] = [2.73, 300];
const TMI_CHANNELS = [
  [10.65, 'V'],
  [10.65, 'H'],
  [19.35, 'V'],
  [19.35, 'H'],
  [37, 'V'],
  [37, 'H'],
].map(([ghz, pol]) => ({ ghz, pol }));
const radians = (deg) => (deg * Math.PI) / 180;
const share = (tbK) => (tbK - COLD_K) / (WARM_K - COLD_K);
const across = (position) => position / 103 - 0.5;

/** Each `raisesK` is the fault's textbook effect at a bin's centre, written without the simulator's code. */
const FAULTS = [
  { faults: { gainPercent: 2 }, by: 'sceneTb', raisesK: (tbK) => (0.02 / 1.02) * (tbK - COLD_K) },
  {
    faults: { reflectorEmissivity: 0.035, reflectorK: 280 },
    by: 'sceneTb',
    raisesK: (tbK) => (0.035 / 0.965) * (280 - tbK),
  },
  {
    faults: { nonLinearityK: 3 },
    by: 'sceneTb',
    raisesK: (tbK) => 12 * share(tbK - 2.7) * (1 - share(tbK - 2.7)),
  },
  {
    faults: { warmLoadK: 2 },
    by: 'orbitPhase',
    raisesK: (deg, tbK) => 2 * Math.sin(radians(deg)) * share(tbK),
  },
  {
    faults: { warmLoadNorthK: 1 },
    by: 'latitude',
    raisesK: (deg, tbK) => (Math.sin(radians(deg)) / Math.sin(radians(35))) * share(tbK),
  },
  { faults: { scanRampK: 1.5 }, by: 'scanPosition', raisesK: (position) => 1.5 * across(position) },
  { faults: { passOffsetK: 1 }, by: 'pass', raisesK: (pass) => (pass === 'ascending' ? 0.5 : -0.5) },
  {
    // At 10.65 GHz V the sea warms by about 2.3 K per degree of incidence, and TMI's incidence moves 1.17° per degree of cone.
    faults: { pitchDeg: 0.3, rollDeg: 0.3 },
    by: 'scanPosition',
    channels: ['10.65V'],
    raisesK: (position) =>
      2.3 *
      1.17 *
      0.3 *
      (Math.cos(radians(131 * across(position))) + Math.sin(radians(131 * across(position)))),
  },
  {
    faults: { driftKPerYear: 1 },
    by: 'time',
    span: { days: 365, sessions: { hours: 12, everyDays: 112 } },
    raisesK: (time) => (Date.parse(time) - Date.parse('2008-04-16')) / 86_400_000 / 365.25,
  },
];

for (const { faults, by, raisesK, span = { days: 1 }, channels = ['10.65H', '10.65V', '37V'] } of FAULTS) {
  test(
    `${Object.keys(faults).join(' and ')} shows by ${by}, at its size`,
    { tag: '@slow' },
    async ({ page }) => {
      const campaign = {
        sensors: [{ name: 'WindSat' }, { name: 'TMI', channels: TMI_CHANNELS, faults }],
        scanStep: 2,
        pixelStep: 2,
        ...span,
      };
      const series = await page.evaluate(
        async ({ campaign, by, channels }) => {
          const [reference, target] = (await window.tiepoint.simulateCampaign(campaign)).sensors;
          const run = await window.tiepoint.calibrate({ reference, target });
          const of = async (channel) => ({
            meanTbK: run.channels.find(({ name }) => name === channel).meanTbK,
            bins: await window.tiepoint.breakdown(run.id, { channel, by, minCount: 30 }),
            planted: await window.tiepoint.plantedBreakdown(run.id, { channel, by, minCount: 30 }),
          });
          return Promise.all(channels.map(of));
        },
        { campaign, by, channels },
      );
      for (const { meanTbK, bins, planted } of series) {
        expect(bins.length).toBeGreaterThan(1);
        bins.forEach(({ centre, deltaK }, i) => {
          expect(Math.abs(deltaK + raisesK(centre, meanTbK)), `found at ${centre}`).toBeLessThan(0.15);
          expect(
            Math.abs(planted[i].plantedK + raisesK(centre, meanTbK)),
            `planted at ${centre}`,
          ).toBeLessThan(0.1);
        });
      }
    },
  );
}

test(
  'the example gives back its offsets, loads once, and remembers them after a reload',
  { tag: '@slow' },
  async ({ page }) => {
    await page.getByRole('button', { name: 'Load example' }).click();
    await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
    await expect(page.getByRole('button', { name: 'Export CSV' })).toBeEnabled();
    await page.reload();
    const { before, again, after, run, planted } = await page.evaluate(async () => {
      const { files, loadExample, runs, plantedOffsets } = window.tiepoint;
      const [run] = await runs();
      return {
        before: await files(),
        again: await loadExample(),
        after: await files(),
        run,
        planted: await plantedOffsets(run.id),
      };
    });
    expect(before.every(({ simulated, sensor }) => simulated && sensor.includes('simulated'))).toBe(true);
    expect(again.map(({ status }) => status)).toEqual(before.map(() => 'duplicate'));
    expect(after).toEqual(before);
    [-1.2, -2.1, 0.8, -1.5, 2.4, -0.6, 1.7].forEach((deltaK, c) => {
      expect(planted.channels[c].deltaK).toBeCloseTo(deltaK, 4);
      expect(Math.abs(run.channels[c].deltaK - deltaK)).toBeLessThan(0.2);
    });
  },
);

test('saved orbits read back as simulated sensors, with nothing known of what was planted', async ({
  page,
}) => {
  const { reports, run, planted } = await page.evaluate(async () => {
    const sensors = [{ name: 'WindSat' }, { name: 'TMI', faults: { offsetsK: { '37V': 2 } } }];
    const zip = await window.tiepoint.exportCampaign({ sensors, days: 0.2, scanStep: 2, pixelStep: 2 });
    await window.tiepoint.addFiles([new File([zip], 'orbits.zip')]);
    const run = await window.tiepoint.calibrate({ reference: 'WindSat', target: 'TMI' });
    const reports = (await window.tiepoint.files()).filter(({ kind }) => kind === 'swath');
    return { reports, run, planted: await window.tiepoint.plantedOffsets(run.id) };
  });
  expect(reports.every(({ status, simulated }) => status === 'ok' && simulated)).toBe(true);
  expect(Math.abs(run.channels.find(({ name }) => name === '37V').deltaK + 2)).toBeLessThan(0.2);
  expect(planted).toBeUndefined();
});

test(
  'the view plants a fault in a user-defined sensor and shows it beside what is found',
  { tag: '@slow' },
  async ({ page }) => {
    await openView(page, 'Simulator');
    await page.getByLabel('Start from').selectOption('Ramp across the scan');
    await page.getByLabel('Simulated target').selectOption('User-defined');
    await page.getByText('Target: orbit, scan and channels').click();
    await page.getByRole('button', { name: 'Add channel' }).click();
    await page.getByRole('spinbutton', { name: 'Offset at 31.4V' }).fill('3');
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Run simulation' }).click();
    const table = page.getByRole('table', { name: 'Planted and found' });
    await expect(table.getByRole('row', { name: /31\.4V/ })).toContainText(/−(2\.9|3\.0)\d/);
    await expect(page.getByRole('img', { name: /by scan position/ })).toBeVisible();
    await expect(page.getByText('this campaign can detect it')).toBeVisible();
  },
);
