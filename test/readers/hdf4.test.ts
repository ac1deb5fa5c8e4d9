import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sliceSize } from '../../src/formats/readers/array-file';
import { openArrayFile } from '../../src/formats/readers/open-array-file';
import { FileError } from '../../src/formats/readers/reader';
import { unpackedValues } from '../../src/formats/readers/unpacked-values';
import { mean } from '../../src/science/numerics/moments';
import { PixelFlag } from '../../src/science/swath/swath';
import { lacksShared, sharedFile } from '../support/shared';
import { madeBytes } from './made-files';
import { closeTo, readSwath } from './reading';

const open = (name) => openArrayFile(new Blob([madeBytes(name)]));
const SHAPE = [7, 5, 3];
const TYPES = ['int8', 'uint8', 'int16', 'uint16', 'int32', 'float32', 'float64'];

describe('files written by the HDF4 library', () => {
  test.each([
    ...[...TYPES, 'deflated', 'growing'].map((path) => ['layouts.hdf', path]),
    ['chunked.hdf', 'ramp'],
    ['chunked-plain.hdf', 'ramp'],
  ])('any slice of %s: %s holds its own indices', async (name, path) => {
    const variable = (await open(name)).variable(path);
    expect(variable.shape).toEqual(SHAPE);
    const ranges = SHAPE.map((length) => fc.tuple(fc.nat(length), fc.nat(length)).map((ends) => ends.sort()));
    const property = fc.property(...ranges, (...slices) => {
      const isInside = (flat) =>
        slices.every(([start, end], axis) => {
          const index = Math.floor(flat / sliceSize(SHAPE.slice(axis + 1))) % SHAPE[axis];
          return index >= start && index < end;
        });
      expect([...variable.read(slices)]).toEqual([...Array(105).keys()].filter(isInside));
    });
    fc.assert(property, { seed: 3, numRuns: 40, examples: [SHAPE.map((length) => [0, length])] });
  });

  test("the library's calibration is undone, and what was never written is missing", async () => {
    const file = await open('layouts.hdf');
    expect(file.text('title')).toBe('Layouts');
    expect([...unpackedValues(file.variable('calibrated'))]).toEqual([0, 10]);
    expect([...file.variable('unwritten').read()]).toEqual([NaN, NaN]);
  });

  test('Vgroups are groups, and Vdata are variables', async () => {
    const file = await open('L2A.hdf');
    expect(file.children().sort()).toEqual(['High_Res_B_Swath', 'Low_Res_Swath', 'Orbit']);
    expect(file.children('Low_Res_Swath/Data Fields')).toContain('Land_Ocean_Flag');
    expect(file.variable('Low_Res_Swath/Geolocation Fields/Time').text('UNIT')).toBe('s');
    expect([
      ...file.variable('Orbit/number').read(),
      ...file.variable('Orbit/position').read([[1, 2]]),
    ]).toEqual([7, 8, 3.5, 4.5]);
  });

  test('another compression is refused with its remedy', async () => {
    const { read } = (await open('run-length.hdf')).variable('ramp');
    expect(() => read()).toThrow(/run-length.*hrepack/);
  });

  test.each(['layouts.hdf', 'chunked.hdf', 'L2A.hdf'])(
    '%s, altered anywhere, ends in values or a clear error',
    async (name) => {
      const bytes = madeBytes(name);
      const changes = fc.array(fc.tuple(fc.integer({ min: 4, max: bytes.length - 1 }), fc.nat(255)), {
        minLength: 1,
        maxLength: 12,
      });
      const property = fc.asyncProperty(changes, async (edits) => {
        const copy = Uint8Array.from(bytes);
        for (const [at, byte] of edits) copy[at] = byte;
        try {
          for (const variable of (await openArrayFile(new Blob([copy]))).variables()) {
            const slices = variable.shape.map(() => [0, 9]);
            expect(unpackedValues(variable, slices)).toHaveLength(sliceSize(variable.shape, slices));
          }
        } catch (error) {
          if (!(error instanceof FileError)) throw error;
        }
      });
      await fc.assert(property, { seed: 5, numRuns: 150, endOnFailure: true });
    },
  );
});

test('1B11 is stored 100 K low, on every second position, and loses its bad scans', async () => {
  const { info, names, channel, warnings } = await readSwath(madeBytes('1B11.hdf'));
  expect([info.sensor.label, info.orbit, names.length]).toEqual(['TMI TRMM 1B11 V7 (simulated)', 31600, 9]);
  expect(warnings).toMatch(/never been tried on a real file/);
  const { tb, lonDeg, eia, scanTimeMs } = channel('19.35H');
  expect([...tb.subarray(2, 9)]).toEqual([125, NaN, NaN, NaN, NaN, NaN, 125]);
  expect(['10.65V', '10.65H'].map((name) => channel(name).eia[1] - eia[1])).toEqual(closeTo([0.14, 0.25]));
  expect([lonDeg[1], eia[1], channel('10.65V').tb[0], channel('85.5H').tb[1]]).toEqual(
    closeTo([0.2, 53.02, 95, 230.01]),
  );
  expect(scanTimeMs[2]).toBe(Date.parse('2003-06-01T12:00:04.250Z'));
});

test('Level 2A takes each swath its own positions, each channel at its finest, and its flags', async () => {
  const { info, names, channel, warnings } = await readSwath(madeBytes('L2A.hdf'));
  expect([info.sensor.label, ...names]).toEqual(['AMSR-E Aqua 2A (simulated)', '6.925V', '36.5H', '89V-B']);
  expect(warnings).toMatch(/never been tried on a real file/);
  const [low, middle, high] = names.map(channel);
  expect([...low.tb.subarray(0, 4)]).toEqual(closeTo([160, 161, 162, NaN]));
  expect([low.tb[4], middle.tb[4], low.tb[8], middle.tb[8], middle.tb[12]]).toEqual(
    closeTo([NaN, NaN, 160, NaN, 150]),
  );
  expect([low.eia[1], high.eia[3], low.latDeg[0], high.latDeg[0]]).toEqual(closeTo([55.01, 54.51, 0, 1]));
  expect([...low.flags.subarray(0, 2)]).toEqual([PixelFlag.sunGlint, 0]);
  expect([high.scanTimeMs[0], low.scanTimeMs[0]]).toEqual([0, 1000].map((ms) => Date.UTC(2003, 5, 1) + ms));
});

describe.skipIf(lacksShared)('the reference data', () => {
  test('a real container gives the means that the HDF4 library does', async () => {
    const name = '2A-RW-BRS.TRMM.PR.2A23.20100206-S111422-E111519.069662.7.HDF';
    const file = await openArrayFile(sharedFile('samples/other', name));
    const variables = ['Latitude', 'Longitude', 'rainType'].map((field) => file.variable(`Swath/${field}`));
    expect([variables[0].shape, variables[0].dimensions()]).toEqual([
      [97, 49],
      ['nscan', 'nray'],
    ]);
    expect(variables.map(({ read }) => mean(read()))).toEqual(closeTo([-27.99943, 152.85552, 52.90511], 4));
  });

  test.each([
    ['1B11.000098.7.HDF', 'TRMM.TMI.000098'],
    ['1B11.000099.7.HDF', 'TRMM.TMI.000099'],
    ['AMSR_E_L2A.000098.hdf', 'AQUA.AMSRE.000098'],
  ])('%s holds the orbit that %s does', async (name, twin) => {
    const hdf4 = await readSwath(sharedFile('campaign/hdf4', `simulated.${name}`));
    const hdf5 = await readSwath(sharedFile('campaign', `simulated.${twin}.HDF5`));
    for (const channel of hdf5.names) {
      const [ours, theirs] = [hdf4.channel(channel), hdf5.channel(channel)];
      expect(ours.scanTimeMs).toEqual(theirs.scanTimeMs);
      const differs = (tb, i) => !(Math.abs(tb - theirs.tb[i]) < 0.011 || Object.is(tb, theirs.tb[i]));
      expect(ours.tb.findIndex(differs), channel).toBe(-1);
    }
  });
});
