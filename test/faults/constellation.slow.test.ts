import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { mean } from '../../src/science/numerics/moments';
import { addFile, engine } from '../support/engine';
import { lacksShared, sharedFile, sharedText } from '../support/shared';
import * as faults from './planting';

const { plant, comparePixels, POSITIONS } = faults;
const FCDR = 'CSU_SSMI_FCDR_V01R00_F13_D19970302_S1727_E1909_R10014.nc';

const spanOf = (values) => Math.max(...values) - Math.min(...values);
const acrossScan = (errorK) =>
  spanOf(Array.from({ length: POSITIONS }, (_, position) => errorK({ position })));
const rms = (values) => Math.hypot(...values) / Math.sqrt(values.length);

function expectWithinAQuarter(found, planted, name) {
  expect(Math.abs(found / planted - 1), `${name}: ${found} for ${planted}`).toBeLessThan(0.25);
}

let labels, truthK;

async function runWith(name, ...planted) {
  const target = planted.length > 0 ? await plant(labels[name], ...planted) : labels[name];
  const run = await engine.calibrate({ reference: labels.GMI, target });
  return { run, target, ...(await engine.diagnose(run.id)) };
}

/** The column of the run's boxes, less its outer hundredths. */
async function boxSpan(run, column, read = Number, tail = 0) {
  const { data } = Papa.parse(await (await engine.exportCsv(run.id, 'boxes')).text(), { header: true });
  const values = data
    .filter((row) => row[column] && row.delta_37V_k)
    .map((row) => read(row[column]))
    .sort((a, b) => a - b);
  return (
    values[Math.round((1 - tail) * (values.length - 1))] - values[Math.round(tail * (values.length - 1))]
  );
}

/** Each kind: what to plant, the channel to judge, the field that holds its size, and that size. */
const KINDS = {
  scan: [faults.ripple(1), '37V', 'sizeK', () => 1],
  orbit: [faults.passOffset(1), '37V', 'sizeK', () => 1],
  gain: [
    faults.reflector(0.03),
    '37H',
    'sizeK',
    async (run) => 0.03 * (await boxSpan(run, 'predicted_37H_k', Number, 0.01)),
  ],
  drift: [
    faults.drift(0.3),
    '37V',
    'sizeK',
    async (run) => (0.3 * (await boxSpan(run, 'time', Date.parse))) / faults.HOUR_MS,
  ],
  pointing: [faults.tilt(0.3, 0), '37V', 'rollDeg', () => 0.3],
  geolocation: [faults.shift(20, 0), '37H', 'alongKm', () => 20],
  noise: [faults.noise('37V', 3), '37V', 'sizeK', () => 3],
  outliers: [faults.interference('19.35H', 3, 0), '19.35H', 'sizeK', () => 3],
};

const runs = new Map();
function runOfKinds(...kinds) {
  const key = kinds.join();
  if (!runs.has(key)) runs.set(key, runWith('SSMIS', ...kinds.map((kind) => KINDS[kind][0])));
  return runs.get(key);
}

describe.skipIf(lacksShared)('faults planted in the constellation', () => {
  beforeAll(async () => {
    labels = await faults.addConstellation('SSMIS', 'AMSR2', 'MHS');
    truthK = JSON.parse(sharedText('constellation', 'truth.json')).delta_k;
  });

  test.each(['SSMIS', 'AMSR2', 'MHS'])('a clean %s has at most one false mark', async (name) => {
    const found = await (name === 'SSMIS' ? runOfKinds() : runWith(name));
    expect(found.faults.map(({ text }) => text).slice(1)).toEqual([]);
    expect(found.run.warnings.filter((text) => /noisy|Outlying/.test(text))).toEqual([]);
  });

  test.each(['SSMIS', 'MHS'])('by state, the weather is not put down to a clean %s', async (name) => {
    const run = await engine.calibrate({ reference: labels.GMI, target: labels[name], matching: 'state' });
    const { faults: found, untested } = await engine.diagnose(run.id);
    expect(found.map(({ text }) => text).slice(1)).toEqual([]);
    expect(untested.join()).toMatch(/Scan and pointing: by state.*The gain of .*183/);
    for (const { channel, points } of await engine.tiePoints(run.id))
      expect(spanOf(points.map(({ deltaK }) => deltaK)), channel).toBeLessThan(0.3);
  });

  test.each([
    ...Object.keys(KINDS).map((kind) => [[kind]]),
    [['orbit', 'gain']],
    [['orbit', 'drift']],
    [['scan', 'pointing']],
    [['drift', 'outliers']],
    [['noise', 'geolocation']],
    [['orbit', 'geolocation']],
    [['scan', 'geolocation']],
  ])('%j: each is named, at its size', async (kinds) => {
    const found = await runOfKinds(...kinds);
    for (const kind of kinds) {
      const [, channel, field, sizeOf] = KINDS[kind];
      const fault = found.faults.find((one) => one.kind === kind && one.channel === channel);
      expectWithinAQuarter(fault?.[field], await sizeOf(found.run), kind);
    }
    const others = found.faults.filter(({ kind }) => !kinds.includes(kind));
    expect(others.map(({ text }) => text).slice(1)).toEqual([]);
  });

  test('a shift across the track draws no other fault, and leaves a pass offset its size in every channel', async () => {
    const { run, faults: found } = await runWith('SSMIS', faults.shift(15, -25), faults.passOffset(1));
    const others = found.filter(({ kind }) => kind !== 'geolocation');
    expect(others.map(({ term, channel }) => `${term} ${channel}`)).toEqual(
      run.channels.map(({ name }) => `pass ${name}`),
    );
    for (const { channel, sizeK } of others) expectWithinAQuarter(sizeK, 1, channel);
  });

  test('a pass offset leaves the tie points flat, also where the crossings are few', async () => {
    for (const found of [await runOfKinds('orbit'), await runWith('AMSR2', faults.passOffset(1))]) {
      expect(found.faults.map(({ text }) => text).join()).toMatch(
        /ascending passes are 1\.0 K warmer than descending/,
      );
      for (const { channel, points } of await engine.tiePoints(found.run.id))
        expect(spanOf(points.map(({ deltaK }) => deltaK)), channel).toBeLessThan(0.3);
      expect((await engine.statistics(found.run.id)).filter(({ gainSlope }) => gainSlope?.standsOut)).toEqual(
        [],
      );
    }
  });

  test('terms that these crossings cannot tell apart are not fitted against each other', async () => {
    const found = (await runOfKinds('orbit', 'drift')).faults.filter(({ kind }) => kind === 'orbit');
    for (const { channel, sizeK } of found) expectWithinAQuarter(sizeK, 1, channel);
    expect(found[0].doubt).toMatch(/cannot tell that from .* To part them, add/);
  });

  test('a ripple with a falling edge is shown, and corrected across the scan', async () => {
    const planted = [faults.ripple(1), faults.edge(3)];
    const { run, faults: found } = await runWith('SSMIS', ...planted);
    const sizeK = acrossScan((pixel) => planted[0].tbK(pixel) + planted[1].tbK(pixel));
    for (const { name } of run.channels)
      expectWithinAQuarter(
        found.find(({ kind, channel }) => kind === 'scan' && channel === name)?.sizeK,
        sizeK,
        name,
      );
    const bins = await engine.breakdown(run.id, { channel: '37V', by: 'scanPosition' });
    expect(bins.at(-1).to).toBeGreaterThanOrEqual(POSITIONS - 1);

    const { sensor } = await engine.applyCorrection(run.id, { kind: 'faults' });
    const errorsK = {};
    await comparePixels(labels.SSMIS, sensor, (channel, position, originalK, copyK) => {
      ((errorsK[channel] ??= [])[position] ??= []).push(copyK - originalK);
    });
    for (const [channel, byPosition] of Object.entries(errorsK)) {
      const meansK = byPosition.map(mean);
      expect(rms(meansK.map((meanK) => meanK - mean(meansK))), channel).toBeLessThan(0.25);
    }
  });

  test('the correction of a reflector makes no surface worse', async () => {
    const { run, target } = await runOfKinds('gain');
    const { warnings } = await engine.applyCorrection(run.id, { kind: 'tiepoints' });
    expect(warnings.join()).toMatch(/37H.* varies with Tb, and no land point/);
    const { sensor } = await engine.applyCorrection(run.id, { kind: 'faults' });
    const [before, after] = [{}, {}];
    for (const [copy, errorsK] of [
      [target, before],
      [sensor, after],
    ]) {
      await comparePixels(labels.SSMIS, copy, (channel, _, originalK, copyK, horizontalK) => {
        const surface = horizontalK > 250 ? 'land' : horizontalK > 200 ? 'ice or coast' : 'ocean';
        (errorsK[`${channel} ${surface}`] ??= []).push(copyK - originalK - truthK.SSMIS[channel]);
      });
    }
    expect(Object.keys(after)).toHaveLength(3 * run.channels.length);
    // Where the reflector happens to cancel the offset, no correction can better it by more than its own error.
    for (const [name, errorsK] of Object.entries(after))
      expect(Math.abs(mean(errorsK)), name).toBeLessThan(Math.max(0.2, Math.abs(mean(before[name]))));
  });

  test('a noisy channel, or a wrong polarisation, leaves the others their boxes', async () => {
    const { run: clean } = await runOfKinds();
    const { run: noisy } = await runOfKinds('noise');
    const depolarised = await plant(labels.SSMIS, faults.offset('37V', -5), faults.offset('37H', 5));
    for (const { channels } of [
      noisy,
      await engine.calibrate({ reference: labels.GMI, target: depolarised }),
    ])
      channels.forEach(({ name, n }, at) => expect(n, name).toBeGreaterThan(0.9 * clean.channels[at].n));
    expect(noisy.warnings.join()).toMatch(/37V is noisy/);
  });

  test('interference draws a warning, and stays out of the correction', async () => {
    const { run, faults: found } = await runOfKinds('outliers');
    expect(run.warnings.join()).toMatch(/Outlying boxes move the bias .* 19\.35H by 0\.[34]/);
    const { robustDeltaK } = found.find(({ channel, kind }) => kind === 'outliers' && channel === '19.35H');
    expect(Math.abs(robustDeltaK - truthK.SSMIS['19.35H'])).toBeLessThan(0.15);
  });

  test('a real SSM/I orbit lies on its coasts, and a shift planted in it is found', async () => {
    const { sensor } = await addFile(sharedFile('samples', 'fcdr', FCDR), {});
    const given = await engine.geolocation({ sensor });
    const shifted = await engine.geolocation({ sensor: await plant(sensor, faults.shift(20, -15)) });
    expect(given.map(({ channel }) => channel)).toContain('37H');
    given.forEach(({ channel, standsOut, alongKm, acrossKm }, at) => {
      expect([standsOut, shifted[at].standsOut], channel).toEqual([false, true]);
      expectWithinAQuarter(shifted[at].alongKm - alongKm, 20, channel);
      expectWithinAQuarter(shifted[at].acrossKm - acrossKm, -15, channel);
    });
  });
});
