import { expect, test } from 'vitest';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../src/science/numerics/degrees';
import { PixelFlag } from '../../src/science/swath/swath';
import { addFile, engine } from '../support/engine';
import { PIXELS, ppsGranule, SCANS } from './made-files';
import { closeTo, dataset, hdf5Bytes, readSwath } from './reading';

const { sunGlint, interference, caution, rain, land } = PixelFlag;

test.each([
  [-2, 20, 200],
  [-4, -9999.9, 200],
  [-5, -9999.9, 200],
  [-115, -9999.9, 200],
  [-2, 150, NaN],
  [-115, 150, NaN],
  [-1, -9999.9, NaN],
  [-3, -9999.9, NaN],
  [-6, -9999.9, NaN],
  [-7, -9999.9, NaN],
])('PPS code %d, with one channel at %d K, leaves the other at %d K', async (code, badK, leftK) => {
  const Quality = dataset(Int8Array, [SCANS, PIXELS], (scan) => (scan ? 0 : code));
  const Tc = dataset(Float32Array, [SCANS, PIXELS, 2], (scan, _, c) => (c && !scan ? badK : 200), {
    LongName: '1) 89 GHz V-Pol 2) 89 GHz H-Pol',
  });
  const { channel } = await readSwath(await ppsGranule({}, { Quality, Tc }));
  expect([channel('89V').tb[0], channel('89H').tb[0]]).toEqual([leftK, NaN]);
});

test('a CSU code that names a channel drops that channel alone, and 13 says so', async () => {
  const codes = [0, 13, 13, 103, 101];
  const row = (Type, valueAt) => dataset(Type, [1, codes.length], (_, pixel) => valueAt(pixel));
  const { channel, warnings } = await readSwath(
    await hdf5Bytes(
      { platform: 'DMSP F15' },
      {
        scan_time_lores: dataset(Float64Array, [1], () => 7e8, { units: 'seconds since 1987-01-01' }),
        lat_lores: row(Float32Array, () => 5),
        lon_lores: row(Float32Array, (pixel) => pixel),
        fcdr_tb19v: row(Float32Array, () => 190),
        fcdr_tb22v: row(Float32Array, () => 220),
        quality_lores: row(Int8Array, (pixel) => codes[pixel]),
        sun_glint_lores: row(Int8Array, (pixel) => (pixel === 2 ? 9 : 80)),
      },
    ),
  );
  expect([...channel('22.235V').tb]).toEqual([220, NaN, NaN, 220, NaN]);
  expect([...channel('19.35V').tb]).toEqual([190, 190, 190, NaN, NaN]);
  expect([...channel('19.35V').flags]).toEqual([0, 0, sunGlint, caution, caution]);
  expect(warnings).toMatch(/do not use for climate/);
});

// On the equator at the equinox, the Sun stands 55° from the zenith 3 h 40 min from noon, which is at 12:07 UTC.
test.each([
  ['15:47', 'west', [false, true, false]],
  ['15:47', 'east', [false, false, false]],
  ['08:27', 'east', [false, true, false]],
  ['03:47', 'west', [false, false, false]],
])(
  'a JAXA scan at %s that looks %s has glint at %j of its start, middle and end',
  async (clock, way, expected) => {
    const [width, radiusDeg, sign] = [41, 830 / KM_PER_DEGREE, way === 'east' ? 1 : -1];
    const turn = (sample) => (sample - (width - 1)) * 1.5 * RADIANS_PER_DEGREE;
    const samples = (valueAt) => dataset(Float32Array, [1, 2 * width], (_, sample) => valueAt(turn(sample)));
    const seconds = (Date.parse(`2020-03-20T${clock}Z`) - Date.UTC(1993, 0, 1)) / 1000;
    const { blocks } = await readSwath(
      await hdf5Bytes(
        {},
        {
          'Scan Time': dataset(Float64Array, [1], () => seconds),
          'Earth Incidence': dataset(Int16Array, [1, width], () => 5500),
          'Latitude of Observation Point for 89A': samples((angle) => radiusDeg * Math.sin(angle)),
          'Longitude of Observation Point for 89A': samples(
            (angle) => sign * radiusDeg * (Math.cos(angle) - 1),
          ),
          'Brightness Temperature (res06,6.9GHz,V)': dataset(Uint16Array, [1, width], () => 16000),
        },
      ),
    );
    expect([0, 20, 40].map((pixel) => blocks[0].flags[pixel] === sunGlint)).toEqual(expected);
  },
);

test.each(['csv', 'arrow'])(
  'a sensor saved as %s keeps its flags, fields and simulated mark',
  async (format) => {
    const words = ['', 'glint', 'interference+rain', 'glint+caution'];
    const text = [
      'time,lat,lon,tb_19.35V,eia,u10_ms,v10_ms,ice_fraction,azimuth_deg,surface,pixel_flags',
      ...words.map(
        (word, i) =>
          `2011-10-11T00:30:0${i}Z,${i},${format.length},190,53,-3,4,0.25,${90 * i},${i === 1 ? 'land' : ''},${word}`,
      ),
    ].join('\n');
    const sensor = `TMI for ${format}`;
    await addFile(new File([text], 'simulated.csv'), { sensor });
    const { info, blocks, warnings } = await readSwath(await engine.exportSensor(sensor, { format }));
    const [{ flags, fields, lookAzimuthDeg }] = blocks;
    expect(info.sensor).toMatchObject({ label: sensor, simulated: true });
    expect([...flags]).toEqual([0, sunGlint | land, interference | rain, sunGlint | caution]);
    expect([fields.windEastMs[0], fields.windNorthMs[0], fields.iceFraction[0], ...lookAzimuthDeg]).toEqual(
      closeTo([-3, 4, 0.25, 0, 90, 180, 270]),
    );
    expect(warnings).toBe('');
  },
);
