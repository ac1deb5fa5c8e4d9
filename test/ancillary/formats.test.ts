import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { indexGrib } from '../../src/formats/readers/ancillary/grib/messages';
import { openFile } from '../../src/formats/readers/open-file';
import { made, near, refusalOf, stateFrom } from './support';

const at = (...times) => times.map((time) => [time, 1.25, -150.5]);
/** The planes at that point. */
const [PLANE, SST_C] = [1.4, 291.4 - 273.15];
const opened = (file) => openFile(file, file.name);

describe('GRIB written by ecCodes', () => {
  it('decodes simple, complex, differenced and 20-bit JPEG 2000 packing, with and without a bitmap', async () => {
    const { records } = await indexGrib(made('packings.grib2'));
    expect(records).toHaveLength(8);
    for (const [i, record] of records.entries()) {
      const packed = Array.from({ length: 700 }, (_, n) =>
        i % 2 && n % 7 === 3 ? NaN : 60000 + 50 * n + ((n * n) % 97),
      );
      expect([...(await record.decode())], `field ${i}`).toEqual(near(packed, 1));
    }
  });

  it('decodes CCSDS packing as ecCodes does, at 0 to 24 bits, with several blocks, intervals and options', async () => {
    const { records } = await indexGrib(made('ccsds.grib2'));
    const theirs = new Float32Array(
      Uint8Array.from(gunzipSync(await made('ccsds-values.f32.gz').arrayBuffer())).buffer,
    );
    expect(records.length * 5600).toBe(theirs.length);
    for (const [i, record] of records.entries()) {
      const values = theirs.subarray(5600 * i, 5600 * (i + 1)).map((value) => (value === 9999 ? NaN : value));
      expect(await record.decode(), `field ${i}`).toEqual(values);
    }
  });

  it.each([1, 2])(
    'reads edition %i from the south, from the east, by columns, and when constant',
    async (edition) => {
      const { values } = await stateFrom(
        [made(`orders.grib${edition}`)],
        at('2020-01-01', '2020-01-02', '2020-01-03', '2020-01-04'),
      );
      expect([...values.sstC]).toEqual(near([SST_C, SST_C, SST_C, 291.5 - 273.15]));
    },
  );
});

describe('MERRA-2', () => {
  it('gives a profile from its levels, without those under the surface', async () => {
    const file = made('merra2-levels.nc4');
    expect(await opened(file)).toMatchObject({
      format: 'MERRA-2',
      warnings: [expect.stringMatching(/never been tried/)],
    });
    const { profiles, warnings } = await stateFrom([file], at('2020-01-02T01:00Z'));
    const [{ pHpa, zKm, tK, rhoGm3, lwcGm3 }] = profiles;
    expect([...pHpa]).toEqual([995, 950, 850, 700, 500, 300]);
    expect([zKm[2], tK[2]]).toEqual(near([8 * Math.log(995 / 850), 290 * 0.85 ** 0.19]));
    // 7.37 g/kg of vapour and 0.1 g/kg of cloud, in 1.048 kg of air.
    expect([rhoGm3[2], lwcGm3[2]]).toEqual(near([7.73, 0.105], 2));
    expect(warnings).toEqual([]);
  });

  it('knows a lone monthly mean by its title, and takes no wind from it', async () => {
    const { values } = await stateFrom([made('merra2-monthly.nc4')], at('2020-01-20', '2020-02-01'));
    expect([...values.vapourMm]).toEqual([30, NaN]);
    expect(values.windMs).toBeUndefined();
  });
});

describe('ERA5', () => {
  it.each([[['era5.grib1']], [['era5.grib2']], [['era5-levels.nc', 'era5-single.nc']]])(
    'gives one state from %s',
    async (names) => {
      const { values, profiles, warnings } = await stateFrom(names.map(made), at('2020-01-02'));
      const { sstC, windMs, vapourMm, cloudMm, airTempK, pressureHpa } = values;
      expect([sstC, windMs, vapourMm, cloudMm, airTempK, pressureHpa].map(([value]) => value)).toEqual(
        near([SST_C, 5, 30 + PLANE, PLANE / 10, 289 + PLANE, 1010]),
      );
      const [{ pHpa, zKm, rhoGm3 }] = profiles;
      expect([...pHpa]).toEqual([1010, 1000, 850, 700, 500, 300, 100]);
      // 12 g/kg of air at 1000 hPa and a virtual temperature of 292.1 K; and a standard atmosphere's 500 hPa.
      expect(rhoGm3[1]).toBeCloseTo((12 * 1e5) / (287.05 * 292.11), 2);
      expect(zKm[4]).toBeCloseTo(5.6, 1);
      expect(warnings).toEqual([]);
    },
  );

  it.each(['era5-single.nc', 'era5-preliminary.nc', 'longitude-first.nc'])(
    'interpolates %s in time',
    async (name) => {
      const { values } = await stateFrom(
        [made(name)],
        at('2020-01-02T02:00Z', '2020-01-02T09:00Z', '2020-01-02T15:00Z', '2020-01-02T15:01Z'),
      );
      expect([...values.sstC]).toEqual(near([SST_C + 1 / 3, SST_C + 1.5, SST_C + 2, NaN]));
    },
  );

  it('reads a region that crosses the 180th meridian', async () => {
    const { values } = await stateFrom(
      [made('date-line.nc')],
      [179.5, -179.5, 180.5, 0].map((lonDeg) => ['2020-01-02', 0, lonDeg]),
    );
    expect([...values.sstC]).toEqual(near([16.9, 17, 17, NaN]));
  });

  it('holds a monthly mean for its month, and says what it assumed', async () => {
    const { values } = await stateFrom(
      [made('monthly.nc')],
      at('2020-01-31T23:00Z', '2020-02-29', '2020-04-01T01:00Z'),
    );
    expect([...values.sstC]).toEqual(near([SST_C, SST_C + 1, NaN]));
    expect((await opened(made('monthly.nc'))).warnings.join()).toMatch(/monthly means/);
  });

  it('takes no wind from a mean of u and v', async () => {
    const { values } = await stateFrom([made('monthly-wind.nc')], at('2020-01-20'));
    expect(values.sstC[0]).toBeCloseTo(SST_C, 3);
    expect([values.windMs?.[0] ?? NaN, values.windEastMs?.[0] ?? NaN]).toEqual([NaN, NaN]);
  });
});

describe('readers that have met no real file', () => {
  const untried = async (file) => expect((await opened(file)).warnings.join()).toMatch(/never been tried/);

  it('takes the surface of the World Ocean Atlas, for the month in its name', async () => {
    const file = made('woa18_decav_s02_01.nc');
    const seasonal = new File([file], 'woa23_decav_s14_04.nc');
    expect([...(await stateFrom([file], at('2003-02-10', '2003-03-10'))).values.salinity]).toEqual(
      near([34 + PLANE, NaN]),
    );
    expect([...(await stateFrom([seasonal], at('2003-03-10', '2003-06-10'))).values.salinity]).toEqual(
      near([NaN, 34 + PLANE]),
    );
    expect((await refusalOf(new File([file], 'salt.nc'))).message).toMatch(/which months.*_s00_/);
    await untried(file);
  });

  it("reads the atlas's own CSV, and refuses its temperature", async () => {
    const text =
      '#WOA18\n#COMMA SEPARATED LATITUDE, LONGITUDE, AND VALUES AT DEPTHS (M):0,5,10\n' +
      '0.500,-150.500,34.1,34.2,34.3\n1.500,-150.500,35.1\n2.500,-150.500,,33\n';
    const { values } = await stateFrom([new File([text], 'woa18_decav_s00an01.csv')], at('2003-02-10'));
    expect(values.salinity[0]).toBeCloseTo(34.85, 4);
    expect((await refusalOf(new File([text], 'woa18_decav_t00an01.csv'))).message).toMatch(
      /not the mean surface salinity/,
    );
  });

  it('takes the nearer pass of an RSS version 8 map', async () => {
    const file = made('RSS_AMSR2_ocean_L3_daily_2020-01-02_v08.2.nc');
    const { values, warnings } = await stateFrom(
      [file],
      at('2020-01-02T01:00Z', '2020-01-02T20:00Z', '2020-01-03T01:00Z'),
    );
    expect([...values.vapourMm, values.sstC[0]]).toEqual(near([30 + PLANE, 40 + PLANE, NaN, 20 + PLANE]));
    expect(warnings.join()).toMatch(/^1 points.*more than 3 h/);
    expect((await opened(file)).index.retrievedFrom).toBe('AMSR2');
    await untried(file);
  });

  /** Land in the south, and the same bytes everywhere else. */
  function bytemap(name, rows, bytes) {
    const maps = bytes.map((byte) => new Uint8Array(rows * 1440).fill(byte).fill(255, 0, 1440 * (rows >> 2)));
    return new File(maps, name);
  }

  it('reads the bytemaps of WindSat and TMI', async () => {
    const pass = [120, 180, 35, 40, 100, 15, 0, 45, 60];
    const windsat = bytemap('wsat_20200102v7.0.1', 720, [...pass, ...pass.map(() => 254)]);
    const { values } = await stateFrom([windsat], at('2020-01-02T12:00Z'));
    expect(
      ['sstC', 'windMs', 'vapourMm', 'cloudMm', 'windEastMs', 'windNorthMs'].map((name) => values[name][0]),
    ).toEqual(near([24, 7, 30, 0.1, 7, 0]));
    await untried(windsat);
    const tmi = bytemap('x_20200102', 320, [...pass.slice(0, 7), ...pass.slice(0, 7)]);
    const edges = [-19.875, -20.125, 40.5].map((latDeg) => ['2020-01-02T12:00Z', latDeg, 0]);
    expect([...(await stateFrom([tmi], edges)).values.vapourMm]).toEqual(near([30, NaN, NaN]));
    expect((await opened(tmi)).index.retrievedFrom).toBe('TMI');
    expect((await refusalOf(new File([tmi], 'map'))).message).toMatch(/which day/);
    expect((await refusalOf(new File([tmi.slice(9)], 'tmi_20200102v4'))).message).toMatch(/not the size/);
    expect((await refusalOf(bytemap('f16_202001v7', 720, [1, 2, 3, 4]))).message).toMatch(/monthly mean/);
  });

  it('reads GPROF V08', async () => {
    const { values } = await stateFrom([made('gprof-v08.nc')], [['2026-03-04T05:10Z', 0.2, -15]]);
    expect([values.vapourMm[0], values.windMs[0], values.landFraction[0]]).toEqual(near([32.2, 7, 0.5]));
    await untried(made('gprof-v08.nc'));
  });
});

it.each([
  ['ieee.grib2', 'refused', /IEEE packing.*grib_set/],
  ['reduced.grib1', 'refused', /reduced grid.*regrid/],
  ['wrong-unit.nc', 'refused', /sstC holds 292.*units/],
  ['unknown-unit.nc', 'refused', /"furlongs".*units/],
  ['model-levels.nc', 'refused', /dimension hybrid.*pressure levels/],
  ['all-fill.nc', 'empty', /Every value.*missing/],
  ['era5-accumulated.nc', 'empty', /it has tp.*Download/],
])('says what is wrong with %s', async (name, status, message) => {
  expect(await refusalOf(made(name))).toMatchObject({ status, message: expect.stringMatching(message) });
});
