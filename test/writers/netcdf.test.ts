// netcdfjs, which shares no code with the writer, reads the files back.
import fc from 'fast-check';
import { NetCDFReader } from 'netcdfjs';
import { tableFromIPC } from 'apache-arrow';
import { beforeAll, describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { netcdfBlob } from '../../src/formats/writers/netcdf/classic';
import { addSimulated, calibrate } from '../analysis/calibrating';
import { engine } from '../support/engine';

const FILL = 9.969209968386869e36;
const opened = async (blob) => new NetCDFReader(await blob.arrayBuffer());
const variableOf = (file, name) => file.variables.find((variable) => variable.name === name);
const attributeOf = (file, name, attribute) =>
  variableOf(file, name).attributes.find((one) => one.name === attribute)?.value;
const dimensionsOf = (file, name) => variableOf(file, name).dimensions.map((id) => file.dimensions[id].name);

/** A variable of two dimensions, as rows. */
function rowsOf(file, name) {
  const [height, width] = variableOf(file, name).dimensions.map((id) => file.dimensions[id].size);
  const values = file.getDataVariable(name);
  return Array.from({ length: height }, (_, row) => values.slice(row * width, (row + 1) * width));
}
const textsOf = (file, name) => rowsOf(file, name).map((characters) => characters.join(''));

test('any names, texts and numbers come back, whatever padding they need', async () => {
  const word = fc.stringMatching(/^[a-z]{1,9}$/);
  const rows = fc.array(fc.tuple(word, fc.double(), fc.integer()), { minLength: 1, maxLength: 6 });
  const comesBack = fc.asyncProperty(word, word, rows, async (name, text, given) => {
    const [texts, doubles, counts] = [0, 1, 2].map((at) => given.map((row) => row[at]));
    const column = (values) => ({ dimensions: [name], values, attributes: { [name]: text } });
    const file = await opened(
      netcdfBlob({
        dimensions: { [name]: given.length },
        attributes: { [name]: text, Absent: undefined },
        variables: {
          T: column(texts),
          D: column(Float64Array.from(doubles)),
          I: column(Int32Array.from(counts)),
        },
      }),
    );
    expect(file.globalAttributes).toEqual([{ name, type: 'char', value: text }]);
    expect(textsOf(file, 'T')).toEqual(texts);
    expect(file.getDataVariable('D')).toEqual(
      doubles.map((value) => (Number.isFinite(value) ? value : FILL)),
    );
    expect(file.getDataVariable('I')).toEqual(counts);
    expect(attributeOf(file, 'D', '_FillValue')).toBe(FILL);
  });
  await fc.assert(comesBack, { seed: 1, numRuns: 50 });
});

describe('a simulated target that reads 2 K too warm at 37V and 1 K too cold at 19.35H', () => {
  const CHANNELS = ['19.35H', '37V', '85.5V'];
  let run, reference;
  beforeAll(async () => {
    const channels = CHANNELS.map((name) => ({ ghz: parseFloat(name), pol: name.at(-1) }));
    const labels = await addSimulated({
      sensors: [
        { name: 'WindSat' },
        { name: 'TMI', channels, faults: { offsetsK: { '37V': 2, '19.35H': -1 } } },
      ],
      start: '2008-04-30T12:00:00Z',
      days: 1,
      scanStep: 3,
      pixelStep: 3,
    });
    reference = labels[0];
    run = await calibrate({ reference, target: labels[1] });
  });

  test('the correction gives monitored − reference for each month, and its line undoes the error', async () => {
    const file = await opened(await engine.exportNetcdf(run.id, 'correction'));
    expect(textsOf(file, 'channel_name')).toEqual(CHANNELS);
    expect(dimensionsOf(file, 'slope')).toEqual(['date', 'chan']);
    const [april, may] = rowsOf(file, 'validity_period');
    expect([april[1], may[0]]).toEqual(Array(2).fill(Date.UTC(2008, 4, 1) / 1000));
    const scenesK = file.getDataVariable('std_scene_tb');
    [april, may].forEach(([from, to], date) => {
      expect(file.getDataVariable('date')[date]).toSatisfy((seconds) => from <= seconds && seconds <= to);
      [-1, 2].forEach((plantedK, channel) => {
        const at = (name) => rowsOf(file, name)[date][channel];
        const sceneK = scenesK[channel];
        expect(Math.abs(at('std_scene_tb_bias') - plantedK)).toBeLessThan(0.25);
        expect(at('offset') + at('slope') * sceneK - sceneK).toBeCloseTo(at('std_scene_tb_bias'), 9);
        const variance =
          at('offset_se') ** 2 + (at('slope_se') * sceneK) ** 2 + 2 * at('covariance') * sceneK;
        expect(Math.sqrt(variance)).toBeCloseTo(at('std_scene_tb_bias_se'), 6);
        expect(at('std_scene_tb_bias_se')).toBeGreaterThanOrEqual(run.channels[channel].uncertaintyK);
      });
    });
    const counts = rowsOf(file, 'number_of_collocations');
    expect(run.channels.map((_, channel) => counts[0][channel] + counts[1][channel])).toEqual(
      run.channels.map(({ n }) => n),
    );
    expect([run.channels[2].n, rowsOf(file, 'offset')[0][2]]).toEqual([0, FILL]);
  });

  test('over one period it is the run: the opposite of ΔTb, with its uncertainty and its tie points', async () => {
    const file = await opened(await engine.exportNetcdf(run.id, 'correction', { period: 'week' }));
    const tiePoints = await engine.tiePoints(run.id);
    expect(file.getDataVariable('date')).toHaveLength(1);
    tiePoints.forEach(({ points }, channel) => {
      const at = (name) => file.getDataVariable(name)[channel];
      expect(at('std_scene_tb_bias')).toBeCloseTo(-run.channels[channel].deltaK, 6);
      expect(at('std_scene_tb_bias_se')).toBeCloseTo(run.channels[channel].uncertaintyK, 6);
      for (const { sceneTbK, deltaK } of points)
        expect((sceneTbK - at('offset')) / at('slope')).toBeCloseTo(sceneTbK + deltaK, 4);
    });
  });

  test('the boxes are CF points with the values of the Arrow table', async () => {
    const file = await opened(await engine.exportNetcdf(run.id, 'boxes'));
    const arrow = tableFromIPC(await (await engine.exportArrow(run.id)).arrayBuffer());
    const column = (name) =>
      Array.from(arrow.getChild(name).toArray(), (value) => (Number.isNaN(value) ? FILL : value));
    expect(file.getDataVariable('time')).toEqual(column('time_unix_ms').map((ms) => ms / 1000));
    expect(file.getDataVariable('lon')).toEqual(column('lon_deg'));
    expect(file.getDataVariable('lat')).toHaveLength(run.kept);
    for (const [variable, side, columnOf] of [
      ['delta_tb', 'target', (name) => `delta_${name}_k`],
      ['reference_tb', 'reference', (name) => `reference_tb_${name}_k`],
    ]) {
      const rows = rowsOf(file, variable);
      textsOf(file, `${side}_channel_name`).forEach((name, channel) =>
        expect(rows.map((row) => row[channel])).toEqual(column(columnOf(name))),
      );
    }
    expect(['time', 'lat', 'lon'].map((name) => attributeOf(file, name, 'standard_name'))).toEqual([
      'time',
      'latitude',
      'longitude',
    ]);
    const unitless = file.variables.filter(
      ({ name, type }) => type !== 'char' && !attributeOf(file, name, 'units'),
    );
    expect(unitless).toEqual([]);
  });

  test.each(['correction', 'boxes'])('the %s file records inputs, settings and version', async (table) => {
    const file = await opened(await engine.exportNetcdf(run.id, table));
    expect(JSON.parse(file.getAttribute('settings'))).toEqual(run.settings);
    expect(JSON.parse(file.getAttribute('inputs')).map(({ sha256 }) => sha256)).toEqual(
      run.inputs.map(({ sha256 }) => sha256),
    );
    expect(['version', 'simulated', 'reference_instrument'].map((name) => file.getAttribute(name))).toEqual([
      version,
      'true',
      reference,
    ]);
  });

  test('an unknown table or period is refused, and so is a run with no box', async () => {
    await expect(engine.exportNetcdf(run.id, 'biases')).rejects.toMatchObject({ code: 'bad-option' });
    await expect(engine.exportNetcdf(run.id, 'correction', { period: 'orbit' })).rejects.toMatchObject({
      code: 'bad-option',
    });
    const empty = await calibrate({ ...run.settings, screens: { maxSpreadVK: 0 } });
    for (const table of ['correction', 'boxes'])
      await expect(engine.exportNetcdf(empty.id, table)).rejects.toMatchObject({ code: 'unsuitable' });
  });
});
