import { beforeEach, describe, expect, test } from 'vitest';
import { sampleLoadedAncillary } from '../../src/engine/files/sample-ancillary';
import { netcdfBlob } from '../../src/formats/writers/netcdf/classic';
import { rankWarnings } from '../../src/science/analysis/rank-warnings';
import { gapsBetween } from '../../src/science/state/fields/timing';
import { made, pointsOf, sample } from '../ancillary/support';
import { addFile, engine } from '../support/engine';
import { lacksShared } from '../support/shared';
import { csvFile, freshWorkspace } from './tables';

beforeEach(freshWorkspace);

/** Five minutes of a track that passes the equator. */
function addOrbit(start, lon = -151) {
  const rows = Array.from({ length: 30 }, (_, scan) => ({
    time: new Date(Date.parse(start) + 10_000 * scan).toISOString(),
    lat: 0.6 * scan - 9,
    lon,
    'tb_19.35V': 200 + scan / 10,
  }));
  return addFile(csvFile('tmi.csv', rows));
}
const coverageOf = async ({ id }) => (await engine.files()).find((file) => file.id === id).coverage;

describe('an ancillary file', () => {
  test('says whether it covers a loaded orbit, or which dates to fetch', async () => {
    const field = await addFile(made('era5-single.nc'));
    for (const day of ['1999-03-01', '1999-03-02', '1999-05-07']) await addOrbit(day);
    expect(await coverageOf(field)).toMatchObject({
      orbits: 0,
      fetch: ['1999-03-01 to 1999-03-02', '1999-05-07'],
    });
    await addOrbit(field.start);
    expect(await coverageOf(field)).toEqual({ orbits: 1, text: 'Covers 1 of 4 loaded orbits.' });
  });

  test('of the right day and the wrong area says so', async () => {
    const field = await addFile(made('era5-single.nc'));
    await addOrbit(field.start, 151);
    expect(await coverageOf(field)).toMatchObject({
      orbits: 0,
      text: expect.stringMatching(/its area \(latitudes 0° to 2°/),
    });
  });

  test('covers an orbit across the date line', async () => {
    const field = await addFile(made('date-line.nc'));
    await addOrbit(field.start, -179.5);
    expect((await coverageOf(field)).orbits).toBe(1);
  });

  test('covers only its own month, as a climatology or as a mean', async () => {
    const [february, mean] = await engine.addFiles([made('woa18_decav_s02_01.nc'), made('monthly.nc')]);
    await addOrbit('2011-10-11');
    await addOrbit(mean.end);
    expect((await coverageOf(mean)).orbits).toBe(0);
    expect((await coverageOf(february)).fetch).toContain('2011-10-11');
    await addOrbit('2011-02-11');
    expect((await coverageOf(february)).orbits).toBe(1);
  });

  test('has a gap between analyses more than six hours apart', () => {
    const atHours = (...hours) => hours.map((hour) => ({ kind: 'instant', timeMs: hour * 3.6e6 }));
    expect(gapsBetween(atHours(48, 0, 6, 6, 54))).toEqual([[6 * 3.6e6, 48 * 3.6e6]]);
  });
});

describe('a grid', () => {
  const map = (value, units) => ({
    dimensions: ['time', 'lat', 'lon'],
    values: new Float64Array(4).fill(value),
    attributes: { units },
  });
  const axis = (name, values, units) => ({
    dimensions: [name],
    values: Float64Array.from(values),
    attributes: { units },
    isCoordinate: true,
  });
  function addGrid(maps) {
    const variables = {
      time: axis('time', [0], 'hours since 2020-01-02'),
      lat: axis('lat', [0, 2], 'degrees_north'),
      lon: axis('lon', [-152, -150], 'degrees_east'),
      sst: map(300, 'K'),
      ...maps,
    };
    const blob = netcdfBlob({ dimensions: { time: 1, lat: 2, lon: 2 }, attributes: {}, variables });
    return addFile(new File([blob], 'grid.nc'));
  }
  const runWarnings = async () => (await sampleLoadedAncillary(pointsOf([['2020-01-02', 1, -151]]))).warnings;

  test('lists the fields that it ignores, and a run that lacks a quantity names them', async () => {
    const report = await addGrid({ breeze: map(5, 'furlongs'), tcwv: map(45, 'kg m-2') });
    expect(report.warnings).toEqual([expect.stringMatching(/^Ignored fields.*: breeze\.$/)]);
    expect(await runWarnings()).toEqual([expect.stringMatching(/gives wind.*grid.nc are ignored: breeze/i)]);
  });

  test('whose fields are all known says nothing', async () => {
    expect((await addGrid({ tcwv: map(45, 'kg m-2') })).warnings).toEqual([]);
    expect(await runWarnings()).toEqual([]);
  });

  test('whose vapour is in cm puts the run in doubt', async () => {
    await addGrid({ tcwv: map(4.5, 'kg m-2') });
    expect(rankWarnings(await runWarnings())).toMatchObject([
      { level: 'serious', text: expect.stringMatching(/grid.nc.*looks like cm/) },
    ]);
  });

  test.skipIf(lacksShared)('in GRIB lists them by code and level', async () => {
    // 0.1.7 is the rate of precipitation, and 0.0.4 the highest temperature.
    const { warnings } = await addFile(sample('grib/gfs_flux_20040229_jpeg.grib2'));
    expect(warnings.join()).toMatch(/Ignored fields.*0\.1\.7 on level type 1 .*0\.0\.4 on level type 103/);
  });
});
