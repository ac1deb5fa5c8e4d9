import { describe, expect, it } from 'vitest';
import { indexGrib } from '../../src/formats/readers/ancillary/grib/messages';
import { openAncillary } from '../../src/formats/readers/ancillary/open-ancillary';
import { openArrayFile } from '../../src/formats/readers/open-array-file';
import { openFile } from '../../src/formats/readers/open-file';
import { vapourColumnMm } from '../../src/science/physics/atmosphere/profile';
import { lacksShared } from '../support/shared';
import { columnMm, expected, refusalOf, sample, stateFrom, statistics } from './support';

const GFS = 'grib/gfs_20111008_f072_complex.grib2';
const TMI_GPROF = 'pps/2A-CLIM.TRMM.TMI.GPROF2021v1.19971207-S235717-E012836.000160.V07A.HDF5';
const GMI_GPROF = 'pps/2A.GPM.GMI.GPROF2021v1.20140304-S175932-E193159.000079.V07A.HDF5';

/** To the seven figures of the listed values. */
function expectSame(actual, listed, slack = 1e-12) {
  if (listed === null) return expect(actual).toBeNaN();
  expect(Math.abs(actual - listed), `${actual} for ${listed}`).toBeLessThanOrEqual(
    2e-6 * Math.abs(listed) + slack,
  );
}

function expectStatistics(values, listed, slack) {
  const found = statistics(values);
  expect(found.valid).toBe(listed.valid);
  for (const key of ['mean', 'min', 'max']) expectSame(found[key], listed[key], slack);
}

async function storedValues(path, quantity, offset = 0) {
  const { source, close } = await openAncillary(sample(path), path);
  const maps = [];
  for (const field of source.fields.filter((field) => field.quantity === quantity))
    maps.push(...(await field.read()));
  close?.();
  return maps.map((value) => value + offset);
}

describe.skipIf(lacksShared)('real GRIB files, against ecCodes', () => {
  it.each([
    GFS,
    'grib/gfs_flux_20040229_jpeg.grib2',
    'grib/gdas_0p25_field12.grib2',
    'grib/gdas_0p25_field46.grib2',
    'grib/gfs_landmask.grib1',
    'grib/era5-levels-members.grib',
    'grib/fields_with_missing_values.grib',
  ])('decodes %s', async (path) => {
    const { records } = await indexGrib(sample(path));
    expect(records).toHaveLength(expected(path).fieldCount);
    for (const listed of expected(path).fields) {
      const record = records[listed.field - 1];
      const { edition, code, levelType } = listed;
      // ecCodes lists a level above 1 hPa in Pa.
      const level = path.includes('field46') ? listed.level / 100 : listed.level;
      expect(record).toMatchObject({ edition, code, levelType, level });
      if (!/prate|tmax|tmin/.test(listed.shortName)) {
        expect(new Date(record.validity.timeMs).toISOString().replace(/\D/g, '').slice(0, 12)).toBe(
          listed.validAt.replace(' ', ''),
        );
      }
      const [values, { latDeg, lonDeg }] = [await record.decode(), record.grid()];
      expectStatistics(values, listed, 1e-7 * listed.max);
      for (const { index, lat, lon, value } of listed.points) {
        expectSame(values[index], value);
        expect(latDeg[Math.floor(index / listed.ni)]).toBeCloseTo(lat, 2);
        expect(lonDeg[index % listed.ni]).toBeCloseTo((lon + 360) % 360, 2);
      }
    }
  });

  it('gives the fields of Table 4.1 at a node of the sea', async () => {
    const at = (name, levelType, level = 0) =>
      expected(GFS).fields.find((f) => f.shortName === name && f.levelType === levelType && f.level === level)
        .points[1].value;
    const { values, profiles } = await stateFrom([sample(GFS)], [['2011-10-11T01:00Z', 10, 177.5]]);
    expect(values.sstC[0]).toBeCloseTo(at('t', 1) - 273.15, 4);
    expect(values.pressureHpa[0]).toBeCloseTo(at('sp', 1) / 100, 3);
    expect(values.airTempK[0]).toBeCloseTo(at('2t', 103, 2), 4);
    expect(values.windMs[0]).toBeCloseTo(Math.hypot(at('10u', 103, 10), at('10v', 103, 10)), 4);
    expect(values.vapourMm[0]).toBeCloseTo(at('pwat', 200), 4);
    expect([values.landFraction[0], values.iceFraction[0]]).toEqual([0, 0]);
    const [{ zKm, pHpa, tK }] = profiles;
    expect([zKm[0], pHpa[0], tK[0]]).toEqual(
      [0, at('sp', 1) / 100, at('2t', 103, 2)].map((value) => expect.closeTo(value, 3)),
    );
    expect(zKm[pHpa.indexOf(500)]).toBeCloseTo(at('gh', 100, 500) / 1000, 5);
    expect(tK[pHpa.indexOf(850)]).toBeCloseTo(at('t', 100, 850), 4);
  });

  it("gives profiles whose vapour adds up to the file's own column, without being scaled to it", async () => {
    const points = Array.from({ length: 41 }, (_, i) => ['2011-10-11T00:00Z', 2.5 * i - 50, -170]);
    const { values, profiles } = await stateFrom([sample(GFS)], points);
    const ratios = statistics(profiles.map((profile, i) => columnMm(profile) / values.vapourMm[i]));
    expect(Math.abs(ratios.mean - 1)).toBeLessThan(0.03);
    expect(ratios.max - ratios.min).toBeGreaterThan(0.005);
  });

  it('reads relative humidity over ice when cold, and so meets that column within 0.15 mm', async () => {
    for (const latDeg of [-55, -45, 55]) {
      const points = Array.from({ length: 20 }, (_, i) => ['2011-10-11T00:00Z', latDeg, 2.5 * i + 170]);
      const { values, profiles } = await stateFrom([sample(GFS)], points);
      const excessMm = profiles.map((profile, i) => vapourColumnMm(profile) - values.vapourMm[i]);
      expect(Math.abs(statistics(excessMm).mean), `${latDeg}°`).toBeLessThan(0.15);
    }
  });

  it('takes the first member of an ensemble, and says so', async () => {
    const path = 'grib/era5-levels-members.grib';
    expect((await openFile(sample(path), path)).warnings.join()).toMatch(/first member.*make no profile/);
  });

  it('lets a land mask hold at any time', async () => {
    const { values } = await stateFrom(
      [sample('grib/gfs_landmask.grib1')],
      [
        ['2003-01-01', 10, 161.75],
        ['2003-01-01', -90, -0.25],
      ],
    );
    expect([...values.landFraction]).toEqual([0, 1]);
  });

  it('calls a file empty when none of its fields is of use', async () => {
    expect(await refusalOf(sample('grib/gdas_0p25_field12.grib2'))).toMatchObject({
      status: 'empty',
      message: expect.stringMatching(/0\.2\.224.*Download/),
    });
  });
});

describe.skipIf(lacksShared)('real netCDF grids, against netCDF4', () => {
  it.each([
    ['grids/era5_old_levels_20190625.nc', 't', 'airTempK'],
    ['grids/era5_old_levels_20190625.nc', 'q', 'specificHumidityKgKg'],
    ['grids/era5_old_levels_20190625.nc', 'r', 'relativeHumidityPct'],
    ['grids/era5_old_levels_20190625.nc', 'clwc', 'cloudKgKg'],
    ['grids/era5_new_sst.nc', 'sst', 'sstC', 273.15],
    ['grids/era5_new_wind.nc', 'u10', 'windEastMs'],
    ['grids/era5_new_wind.nc', 'v10', 'windNorthMs'],
    ['grids/oisst_19811231_2deg.nc', 'sst', 'sstC'],
  ])('reads %s: %s', async (path, name, quantity, offset = 0) => {
    const listed = expected(path).variables[name];
    const values = await storedValues(path, quantity, offset);
    expectStatistics(values, listed, 1e-10);
    for (const { index, value } of listed.points) {
      expectSame(values[index.reduce((flat, i, axis) => flat * listed.shape[axis] + i, 0)], value, 1e-10);
    }
  });

  it('finds the hour among uneven ERA5 times, and nothing on land or 4 h later', async () => {
    const { values } = await stateFrom(
      [sample('grids/era5_new_sst.nc')],
      [
        ['2024-12-15T14:00Z', -40.5, 286.25],
        ['2024-12-15T16:00Z', -40.5, -73.75],
        ['2024-12-15T12:00Z', -40.5, -73],
      ],
    );
    expect([...values.sstC]).toEqual([expect.closeTo(282.6685 - 273.15, 3), NaN, NaN]);
  });

  it('makes a profile of ERA5 levels, and warns that the surface is assumed', async () => {
    const { profiles, warnings } = await stateFrom(
      [sample('grids/era5_old_levels_20190625.nc')],
      [['2019-06-25T12:00Z', 37.867, 16.166]],
    );
    const [{ pHpa, tK, rhoGm3 }] = profiles;
    expect([pHpa.length, pHpa[1], pHpa[37]]).toEqual([38, 1000, 1]);
    expect(tK[1]).toBeCloseTo(299.4394, 3);
    // The file's relative humidity there, times the 24.8 g/m³ that saturates air at 26.3 °C.
    expect(rhoGm3[1] / (0.6517777 * 24.8)).toBeCloseTo(1, 0.9);
    expect(warnings.join()).toMatch(/1013.25/);
  });

  it('holds OISST for its whole day, with its ice as a fraction and open water as none', async () => {
    const { values } = await stateFrom(
      [sample('grids/oisst_19811231_2deg.nc')],
      [
        ['1981-12-31T23:59Z', -3, 316],
        ['1981-12-31T00:00Z', 73, 52],
        ['1982-01-01T00:01Z', -3, 316],
        ['1981-12-30T23:59Z', -3, 316],
      ],
    );
    expect([...values.sstC]).toEqual([expect.closeTo(28.58, 4), expect.any(Number), NaN, NaN]);
    expect([...values.iceFraction]).toEqual([0, expect.closeTo(0.74, 5), NaN, NaN]);
  });

  it('takes each cell of an RSS map from its own pass, with the codes left out', async () => {
    const path = 'grids/f16_ssmis_20200102v7.nc';
    const names = {
      wind_speed: 'windMs',
      atmosphere_water_vapor_content: 'vapourMm',
      atmosphere_cloud_liquid_water_content: 'cloudMm',
      rainfall_rate: 'rainMmh',
    };
    const file = await openArrayFile(sample(path));
    const cases = Object.entries(names).flatMap(([name, variable]) =>
      expected(path).variables[name].points.map(({ index: [pass, row, column], value }) => {
        const [tenths] = file.variable('sst_dtime').read([
          [pass, pass + 1],
          [row, row + 1],
          [column, column + 1],
        ]);
        return {
          variable,
          value,
          point: [Date.UTC(2020, 0, 2, 0, 6 * tenths), row / 4 - 89.875, column / 4 + 0.125],
        };
      }),
    );
    file.close();
    const others = [
      ['2020-01-02T12:30Z', 82.125, 180.125],
      ['2020-01-03T12:00Z', ...cases[0].point.slice(1)],
    ];
    const { values } = await stateFrom([sample(path)], [...cases.map(({ point }) => point), ...others]);
    cases.forEach(({ variable, value }, i) => expectSame(values[variable][i], value, 1e-7));
    expect([...values.windMs.slice(-2)]).toEqual([NaN, NaN]);
    expect([values.iceFraction[0], values.iceFraction.at(-2)]).toEqual([0, 1]);
    const opened = await openAncillary(sample(path), 'renamed.nc');
    opened.close();
    expect(opened.index).toMatchObject({ retrievedFrom: 'SSMIS', startMs: Date.UTC(2020, 0, 2) });
  });
});

describe.skipIf(lacksShared)('real GPROF granules and tables', () => {
  it.each([
    [TMI_GPROF, 'TMI'],
    [GMI_GPROF, 'GMI'],
  ])('joins %s by place and time', async (path, instrument) => {
    const { firstTime, lastTime, pixels } = expected(path).swaths.S1;
    const { index } = await openFile(sample(path), path);
    expect(index).toMatchObject({
      retrievedFrom: instrument,
      startMs: Date.parse(firstTime),
      endMs: Date.parse(lastTime),
    });
    const [{ lat, lon }] = pixels;
    const apart = [
      [Date.parse(firstTime) + 92 * 60_000, lat, lon],
      [firstTime, lat + 2, lon],
    ];
    const { values } = await stateFrom(
      [sample(path)],
      [...pixels.map(({ lat, lon }) => [firstTime, lat, lon]), ...apart],
    );
    const names = {
      totalColumnWaterVaporIndex: 'vapourMm',
      temp2mIndex: 'airTempK',
      surfacePrecipitation: 'rainMmh',
      cloudWaterPath: 'cloudMm',
    };
    for (const [name, variable] of Object.entries(names)) {
      pixels.forEach((pixel, i) => expectSame(values[variable]?.[i] ?? NaN, pixel[name], 1e-5));
    }
    expect([...values.landFraction]).toEqual([0, 0, 0, NaN, NaN]);
  });

  it('grids the salinity table, for any time and across the 180th meridian', async () => {
    const path = 'grids/woa_annual_surface_salinity.csv';
    expectStatistics(await storedValues(path, 'salinity'), expected(path).columns.salinity_psu, 1e-4);
    const { values } = await stateFrom(
      [sample(path)],
      [
        ['2003-06-01', -77.5, -178],
        ['2020-01-01', 0.5, 179.5],
        ['2020-01-01', 0.5, 180.5],
        ['2020-01-01', 0.5, -180],
      ],
    );
    expect(values.salinity[0]).toBeCloseTo((34.24 + 34.21) / 2, 4);
    expect(values.salinity[3]).toBeCloseTo((values.salinity[1] + values.salinity[2]) / 2, 6);
  });

  it('reads every profile as given', async () => {
    const path = 'matchups/amsr2_era5_20150101_profiles.csv';
    const { byId } = (await openAncillary(sample(path), path)).source;
    const all = (name) => [...byId.values()].flatMap((profile) => [...profile[name]]);
    const { columns } = expected(path);
    expect(byId.size).toBe(expected('matchups/amsr2_era5_20150101.csv').oceanRows);
    expectStatistics(
      all('zKm').map((km) => km * 1000),
      columns.height_m,
      1e-3,
    );
    expectStatistics(all('pHpa'), columns.pressure_hpa, 1e-3);
    expectStatistics(all('tK'), columns.temperature_k, 1e-3);
  });

  it("joins profiles by id, whose vapour adds up to the pixels' own columns", async () => {
    const rows = (await sample('matchups/amsr2_era5_20150101.csv').text())
      .trim()
      .split('\n')
      .map((line) => line.trim().split(','));
    const ocean = rows.filter((row) => row[5] === 'ocean');
    const points = [...ocean, rows[1]].map(([id, time, lat, lon]) => [time, lat, lon, id]);
    const { profiles, coverage } = await stateFrom(
      [sample('matchups/amsr2_era5_20150101_profiles.csv')],
      points,
    );
    expect(coverage).toMatchObject([{ variable: 'profiles', points: ocean.length }]);
    expect(profiles.at(-1)).toBeUndefined();
    const ratios = statistics(
      ocean.map((row, i) => columnMm(profiles[i]) / row[rows[0].indexOf('vapour_mm')]),
    );
    expect(Math.abs(ratios.mean - 1)).toBeLessThan(0.02);
  });
});
