import { tableFromIPC } from 'apache-arrow';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { AXIS_IDS } from '../../src/science/analysis/axes';
import { mean } from '../../src/science/numerics/moments';
import { listFiles } from '../../src/store/records';
import { addSharedCampaign, calibrate, usable } from '../analysis/calibrating';
import { addFile, engine } from '../support/engine';
import { lacksShared } from '../support/shared';

const AWKWARD = '=1+1,"<img src=x>"';
const TABLES = ['biases', 'boxes', 'tiepoints', 'budget', 'statistics', 'tolerances', 'legs'];

async function rowsOf(runId, table) {
  const text = await (await engine.exportCsv(runId, table)).text();
  const { data, errors } = Papa.parse(text, {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
    delimiter: ',',
  });
  expect(errors).toEqual([]);
  return data;
}

describe.skipIf(lacksShared)('a run of the shared campaign', () => {
  let run, runId, amsre;
  beforeAll(async () => {
    const [reference, tmi, third] = await addSharedCampaign();
    const ids = (await listFiles()).filter(({ sensor }) => sensor === tmi).map(({ id }) => id);
    await engine.relabelFiles(ids, AWKWARD);
    run = await calibrate({ reference, target: AWKWARD });
    [runId, amsre] = [run.id, third];
  });

  test.each(TABLES)('the %s table keeps a label as text, and says that it is simulated', async (table) => {
    const rows = await rowsOf(runId, table);
    expect(rows.length).toBeGreaterThan(0);
    for (const row of rows)
      expect(row).toMatchObject({ target: `'${AWKWARD}`, method: 'taylor', simulated: true });
  });

  test('the biases are the means of the boxes, in CSV and in Arrow', async () => {
    const [biases, boxes] = [await rowsOf(runId, 'biases'), await rowsOf(runId, 'boxes')];
    const arrow = tableFromIPC(await (await engine.exportArrow(runId)).arrayBuffer());
    expect([boxes.length, arrow.numRows]).toEqual([run.kept, run.kept]);
    for (const { channel, delta_k: deltaK, gases, max_km: maxKm } of biases) {
      const differencesK = boxes.map((box) => box[`predicted_${channel}_k`] - box[`target_tb_${channel}_k`]);
      expect(mean(differencesK)).toBeCloseTo(deltaK, 4);
      expect(mean(arrow.getChild(`delta_${channel}_k`).toArray())).toBeCloseTo(deltaK, 5);
      expect([gases, maxKm]).toEqual(['R20', 25]);
    }
  });

  test.each(AXIS_IDS)('the bins by %s share out every box, and average to the bias', async (by) => {
    const bins = await engine.breakdown(runId, { channel: '19.35H', by, minCount: 1 });
    const { n, deltaK } = run.channels.find(({ name }) => name === '19.35H');
    expect(bins.reduce((sum, bin) => sum + bin.n, 0)).toBe(n);
    expect(bins.reduce((sum, bin) => sum + bin.n * bin.deltaK, 0) / n).toBeCloseTo(deltaK, 9);
  });

  test('small bins are hidden and counted, and the limited subset is the dissertation’s', async () => {
    const { axes, total } = await engine.breakdowns(runId, { channel: '37V' });
    expect(axes.wind.hiddenBins).toBeGreaterThan(0);
    expect(Math.min(...axes.wind.bins.map(({ n }) => n))).toBeGreaterThanOrEqual(50);
    expect(axes.wind.bins.reduce((sum, { n }) => sum + n, axes.wind.hiddenBoxes)).toBe(total);
    const calm = (await rowsOf(runId, 'boxes')).filter(
      (box) => box.wind_ms <= 8 && box.vapour_mm <= 40 && box.cloud_mm <= 0.1,
    );
    expect((await engine.breakdowns(runId, { channel: '37V', limited: true })).selected.n).toBe(calm.length);
  });

  test('a box’s steps lead from its source to its prediction, and it has its pixels', async () => {
    const { steps, pixels, pairs } = await engine.inspectBox(runId, { row: 10 });
    for (const step of steps)
      expect(step.sourceK + step.frequencyStepK + step.angleStepK).toBeCloseTo(step.predictedK, 6);
    expect(pixels.distance_km).toHaveLength(pairs);
  });

  test('the bias at a scene is the tie point there, and is held beyond the last', async () => {
    const [{ channel, points }] = await engine.tiePoints(runId);
    expect(await engine.biasAt(runId, { channel, sceneTbK: points[1].sceneTbK })).toMatchObject(points[1]);
    expect((await engine.biasAt(runId, { channel, sceneTbK: 300 })).deltaK).toBe(points[2].deltaK);
  });

  test('the report holds its inputs, and has nothing to run or fetch', async () => {
    const html = await (await engine.exportReport(runId)).text();
    for (const { sha256 } of run.inputs) expect(html).toContain(sha256);
    expect(html).toContain('Simulated data');
    expect(html).toContain('&#60;img src=x&#62;');
    expect(html).not.toMatch(/<(img|script|link|a)\b|https?:|NaN|undefined/);
    expect(html.match(/<svg/g).length).toBeGreaterThan(4 * run.channels.length);
  });

  test('the settings file repeats the run, and a comparison names what changed', async () => {
    const other = await calibrate({
      ...run.settings,
      model: { sea: 'WM2000' },
      screens: { maxSpreadVK: 1.5 },
    });
    const { settings } = await addFile(new File([await engine.exportSettings(other.id)], 'run.json'), {});
    expect((await calibrate(settings)).id).toBe(other.id);
    const comparison = await engine.compareRuns(runId, other.id);
    expect(comparison.settings.map(({ name }) => name)).toEqual(['sea', 'permittivity', 'max_spread_v_k']);
    expect(comparison.channels[0].differenceK).toBe(other.channels[0].deltaK - run.channels[0].deltaK);
  });

  async function expectNothingLeft(settings) {
    const channels = usable(await calibrate(settings));
    expect(channels.length).toBeGreaterThanOrEqual(7);
    for (const { name, deltaK } of channels) expect(Math.abs(deltaK), name).toBeLessThan(0.05);
  }

  test.each([
    ['mean', 'direct'],
    ['tiepoints', 'direct'],
    ['tiepoints', 'chained'],
    ['faults', 'chained'],
  ])('correcting by the %s leaves under 0.05 K, %s', async (kind, way) => {
    const { id, settings } =
      way === 'direct' ? run : await calibrate({ ...run.settings, via: AWKWARD, target: amsre });
    const label = `${settings.target} ${kind}`;
    await engine.applyCorrection(id, { sensor: settings.target, label, kind });
    await expectNothingLeft({ ...settings, target: label });
  });

  test.each(['csv', 'arrow'])('a corrected sensor saved as %s reads back corrected', async (format) => {
    const label = `TMI for ${format}`;
    await engine.applyCorrection(runId, { sensor: AWKWARD, label, kind: 'tiepoints' });
    const file = new File([await engine.exportSensor(label, { format })], `saved.${format}`);
    expect(await addFile(file, { sensor: `${label} again` })).toMatchObject({ status: 'ok' });
    await expectNothingLeft({ ...run.settings, target: `${label} again` });
  });

  test('a bad call says what to change', async () => {
    await expect(engine.exportCsv(runId, 'bias')).rejects.toThrow(/one of boxes, biases/);
    await expect(engine.breakdown(runId, { channel: '37', by: 'wind' })).rejects.toThrow(/one of 10.65V/);
    await expect(engine.breakdown(runId, { channel: '37V', by: 'salt' })).rejects.toThrow(/one of time/);
    await expect(engine.inspectBox(runId, { row: run.kept })).rejects.toThrow(/whole number from 0/);
  });

  test('a run with no kept box still exports', async () => {
    const { id } = await calibrate({ ...run.settings, screens: { minPixels: 1000 } });
    expect((await rowsOf(id, 'biases')).map(({ n, delta_k: deltaK }) => [n, deltaK])).toEqual(
      run.channels.map(() => [0, null]),
    );
    for (const table of ['boxes', 'tiepoints', 'statistics', 'faults'])
      expect(await rowsOf(id, table)).toEqual([]);
    expect(await (await engine.exportReport(id)).text()).toContain('No box passed');
  });
});
