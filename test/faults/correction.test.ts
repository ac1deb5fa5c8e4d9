import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { addSimulated, calibrate, CHANNELS } from '../analysis/calibrating';
import { engine } from '../support/engine';

const rowsOf = async (blob) =>
  Papa.parse(await blob.text(), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** As numpy.interp does it. */
function interpolate(points, x) {
  const above = points.findIndex(({ at }) => at > x);
  if (above <= 0) return points.at(above).delta_k;
  const [a, b] = [points[above - 1], points[above]];
  return a.delta_k + ((b.delta_k - a.delta_k) * (x - a.at)) / (b.at - a.at);
}

let run;
beforeAll(async () => {
  const tmi = { name: 'TMI', channels: CHANNELS.TMI.slice(-2), faults: { scanRampK: 2, passOffsetK: 1 } };
  const [reference, target] = await addSimulated({
    days: 0.5,
    scanStep: 4,
    sensors: [{ name: 'WindSat' }, tmi],
  });
  run = await calibrate({ reference, target });
});

test('two faults at once are each named in words, with a size and a chart', async () => {
  const { faults } = await engine.diagnose(run.id);
  expect(faults.map(({ kind, channel }) => `${kind} ${channel}`)).toEqual([
    'scan 37V',
    'scan 37H',
    'orbit 37V',
    'orbit 37H',
  ]);
  for (const { kind, sizeK, errorK, chart } of faults) {
    expect(Math.abs(sizeK / (kind === 'scan' ? 2 : 1) - 1)).toBeLessThan(0.25);
    expect(errorK).toBeGreaterThan(0);
    expect(chart.series.map(({ role }) => role)).toEqual(['measured', 'fitted']);
  }
  expect(faults[2].text).toMatch(/ascending passes are (0\.9|1\.[01]) K warmer than descending ones/);
});

test('the exported tables alone give the corrected pixels', async () => {
  const { sensor, beyondRange, files } = await engine.applyCorrection(run.id, { kind: 'faults' });
  const table = (await rowsOf(await engine.exportCsv(run.id, 'faults'))).filter(
    ({ channel }) => channel === '37H',
  );
  const before = await rowsOf(await engine.exportSensor(run.settings.target, { format: 'csv' }));
  const after = await rowsOf(await engine.exportSensor(sensor, { format: 'csv' }));
  const column = 'tb_37H';
  const tables = ['scene_tb', 'scan_position', 'pass'].map((axis) => table.filter(({ by }) => by === axis));
  const worstK = before.reduce((worst, pixel, row) => {
    const places = [pixel[column], pixel.pixel, Number(pixel.pass === 'A')];
    const addedK = tables.reduce((sum, points, axis) => sum + interpolate(points, places[axis]), 0);
    return Math.max(worst, Math.abs(pixel[column] + addedK - after[row][column]));
  }, 0);
  expect(worstK).toBeLessThan(0.015);

  const [{ valid_min_k: lowK, valid_max_k: highK }] = table;
  const outside = before.filter((pixel) => pixel[column] < lowK || pixel[column] > highK).length;
  expect(beyondRange.find(({ channel }) => channel === '37H').beyond / outside).toBeCloseTo(1, 1);
  expect(files[0].warnings.join()).toMatch(/Pixels beyond the measured range of Tb.*: \d+ of \d+ at 37V/);
});

test('the correction helps crossings that its fit did not use', async () => {
  const { channels, folds } = await engine.checkCorrection(run.id);
  expect([channels.length, folds > 2]).toEqual([2, true]);
  for (const { before, afterMean, after } of channels) {
    expect(after.rmsK).toBeLessThan(0.7 * afterMean.rmsK);
    expect(after.scanRmsK).toBeLessThan(0.4 * before.scanRmsK);
  }
});

test('another instrument is corrected with a warning, or refused', async () => {
  const options = { sensor: run.settings.reference, kind: 'faults' };
  await expect(
    engine.applyCorrection(run.id, { ...options, otherInstrument: 'refuse' }),
  ).rejects.toMatchObject({ code: 'unsuitable' });
  expect((await engine.applyCorrection(run.id, options)).warnings.join()).toMatch(/is another instrument/);
});

test('a run whose files are gone keeps its diagnosis, or says what it lacks if it had none', async () => {
  const diagnosed = await engine.diagnose(run.id);
  const { reference, target } = run.settings;
  const other = await calibrate({ reference, target, maxMinutes: run.settings.maxMinutes + 1 });
  await engine.removeFiles((await engine.files()).map(({ id }) => id));
  expect(await engine.diagnose(run.id)).toEqual(diagnosed);
  expect((await engine.diagnose(other.id)).untested.join()).toMatch(
    /pairs are gone.*Geolocation: the target’s files are not in the store/,
  );
});
