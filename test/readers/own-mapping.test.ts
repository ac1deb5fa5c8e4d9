import { expect, test } from 'vitest';
import { dataset, hdf5Bytes, readSwath, refusalOf } from './reading';

const pixels = (valueAt, attributes) => dataset(Float32Array, [4, 3], valueAt, attributes);
const TB = { units: 'K', standard_name: 'toa_brightness_temperature' };
const DESCRIBED = {
  t: dataset(Float64Array, [4], (scan) => 2 * scan, { units: 'seconds since 2020-01-02' }),
  y: pixels((scan) => scan / 10, { units: 'degrees_north' }),
  x: pixels((_, pixel) => pixel / 10, { standard_name: 'longitude' }),
  zenith: pixels(() => 53.25, { standard_name: 'sensor_zenith_angle', units: 'degree' }),
  a: pixels(() => 190, { ...TB, frequency: '18700 MHz', polarization: 'vertical' }),
  b: pixels(() => 120, { units: 'K', long_name: '18.7 GHz H-pol brightness temperature' }),
  tb37v: pixels(() => 210, { ...TB, frequency: 36.5, polarisation: 'V' }),
};
const fileWith = (changes) => hdf5Bytes({}, { ...DESCRIBED, ...changes });

test('a swath whose attributes explain its variables opens with no question', async () => {
  const { names, channel } = await readSwath(await fileWith({}));
  expect(names.toSorted()).toEqual(['18.7H', '18.7V', '36.5V']);
  const { tb, eia, latDeg, lonDeg, scanTimeMs } = channel('18.7H');
  expect([tb[5], eia[5], latDeg[5], lonDeg[5]]).toEqual([120, 53.25, Math.fround(0.1), Math.fround(0.2)]);
  expect(scanTimeMs[1]).toBe(Date.parse('2020-01-02T00:00:02Z'));
});

test('what is not understood is listed, and a variable named quality is applied', async () => {
  const { warnings, channel } = await readSwath(
    await fileWith({
      rfi_flag: pixels(() => 0),
      c: pixels(() => 200, TB),
      quality: pixels((scan) => -Number(scan === 1)),
    }),
  );
  expect(warnings).toMatch(/not used: c.* rfi_flag/);
  expect([...channel('18.7V').tb].filter(Number.isFinite)).toHaveLength(9);
});

test.each([
  ['two latitudes', { y2: pixels(() => 5, { units: 'degrees_north' }) }],
  ['a channel twice', { c: pixels(() => 200, { ...TB, frequency: 18.7, polarization: 'V' }) }],
  ['a channel on other pixels', { tb89v: dataset(Float32Array, [4, 6], () => 250) }],
  ['no time', { t: undefined }],
])('one with %s still asks', async (_, changes) => {
  expect((await refusalOf(await fileWith(changes))).question.option).toBe('mapping');
});

test.each([
  ['the first scan', 'nanoseconds since 2020-01-02', [0, 2e9, 4e9, 6e9], 12],
  ['fill, also when it comes first', 'seconds since 1993-01-01', [0, 852076802, 852076804, 0], 6],
])('a time of zero may be %s', async (_, units, counts, valid) => {
  const t = dataset(Float64Array, [4], (scan) => counts[scan], { units });
  const { tb } = (await readSwath(await fileWith({ t }))).channel('18.7V');
  expect([...tb].filter(Number.isFinite)).toHaveLength(valid);
});
