import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { lacksShared, sharedPath, sharedPaths, SKIP_REASON } from '../support/shared';
import { calibrate, calibrateCampaign, numbersOf, truthK, WINDSAT_TO_TMI } from './campaign';
import { addFiles, expect, test } from './fixtures';

const GFS = sharedPath('samples/grib/gfs_20111008_f072_complex.grib2');
const made = (name) => readFileSync(new URL(`../ancillary/made/${name}`, import.meta.url));

const stateAt = (page, time, latDeg, lonDeg, id) =>
  page.evaluate(
    async (points) => {
      const { profiles, coverage, warnings, ...columns } = await window.tiepoint.stateAt(points);
      const values = Object.fromEntries(Object.entries(columns).map(([name, [value]]) => [name, value]));
      return { ...values, levels: profiles?.[0]?.pHpa.length, coverage, warnings };
    },
    { time, latDeg: [latDeg], lonDeg: [lonDeg], id: id && [id] },
  );

test('an ERA5 download that is a zip named .nc gives its state, after a reload too', async ({ page }) => {
  const members = ['era5-accumulated.nc', 'era5-levels.nc', 'era5-single.nc'];
  const buffer = Buffer.from(zipSync(Object.fromEntries(members.map((name) => [name, made(name)]))));
  const [report] = await addFiles(page, [{ name: 'download.nc', mimeType: 'application/x-netcdf', buffer }]);
  expect(report.members.map(({ status }) => status)).toEqual(['empty', 'ok', 'ok']);
  await page.reload();
  await page.waitForFunction(() => window.tiepoint);
  expect(await stateAt(page, '2020-01-02T12:00:00+09:00', 1.25, -150.5)).toMatchObject({
    sstC: expect.closeTo(291.9 - 273.15, 3),
    windMs: 5,
    salinity: NaN,
    levels: 7,
  });
});

test('damage in a field that is decoded late names the file, and takes it out of use', async ({ page }) => {
  const buffer = Buffer.concat(Array.from({ length: 40 }, () => made('era5.grib1')));
  // The third message is v10. Too many fields follow for it to be among those checked as the file is added.
  const end = [0, 1, 2].reduce((at) => at + buffer.readUIntBE(at + 4, 3), 0);
  buffer[end - 4 - 12 + 6] = 0x45;
  const [report] = await addFiles(page, [{ name: 'month.grib', mimeType: 'application/x-grib', buffer }]);
  expect(report.status).toBe('ok');
  await expect(stateAt(page, '2020-01-02', 1, -151)).rejects.toThrow(
    /month.grib: The field windNorthMs holds/,
  );
  expect(await page.evaluate(() => window.tiepoint.files())).toMatchObject([{ status: 'refused' }]);
  expect((await stateAt(page, '2020-01-02', 1, -151)).sstC).toBeNaN();
});

test('stateAt gives NaN with nothing loaded, and says what is wrong with a bad call', async ({ page }) => {
  expect(await stateAt(page, '2020-01-02T00:00:00Z', 0, 0)).toMatchObject({
    sstC: NaN,
    windMs: NaN,
    vapourMm: NaN,
  });
  await expect(stateAt(page, '10/11/2011', 0, 0)).rejects.toThrow(/ISO 8601/);
  await expect(stateAt(page, '2020-01-02', 170, 0)).rejects.toThrow(/latDeg holds 170/);
});

test.describe('with the reference data', () => {
  test.skip(lacksShared, SKIP_REASON);

  test(
    'with the GFS file, WindSat to TMI is within 0.1 K, and 0.2 K at 21.3 GHz',
    { tag: '@slow' },
    async ({ page }) => {
      await addFiles(page, [GFS]);
      const run = await calibrateCampaign(page);
      const truth = truthK('TMI');
      expect(run.channels).toHaveLength(7);
      for (const { name, deltaK } of run.channels) {
        expect(Math.abs(deltaK - truth[name]), name).toBeLessThan(name === '21.3V' ? 0.2 : 0.1);
      }
      const fromGfs = run.legs[0].coverage.filter(
        ({ source, share }) => source.startsWith('gfs') && share > 0.95,
      );
      expect(fromGfs.map(({ variable }) => variable)).toEqual(
        expect.arrayContaining(['sstC', 'windMs', 'profiles']),
      );
    },
  );

  test(
    'the wind-direction term is left out where the Tb lack it, unless it is asked for',
    { tag: '@slow' },
    async ({ page }) => {
      await addFiles(page, [GFS]);
      const off = await calibrateCampaign(page);
      const on = await calibrate(page, { ...WINDSAT_TO_TMI, windDirection: true });
      expect(off.warnings.join()).toMatch(/wind-direction term is left out, since the Tb do not show it/);
      // The campaign has no such signal, so the term can only add scatter.
      const scatterK = ({ channels }) => channels.find(({ name }) => name === '10.65V').stdK;
      expect(scatterK(on)).toBeGreaterThan(1.2 * scatterK(off));
    },
  );

  test(
    'a file for the wrong day is reported on the page, and changes nothing',
    { tag: '@slow' },
    async ({ page }) => {
      const without = await calibrateCampaign(page);
      await addFiles(page, [sharedPath('samples/grids/oisst_19811231_2deg.nc')]);
      await page.getByRole('button', { name: 'Calibrate', exact: true }).click();
      await expect(
        page.getByText(/oisst_19811231_2deg.nc \(valid 1981-12-31.* was not used/).first(),
      ).toBeVisible();
      expect(numbersOf(await calibrate(page))).toEqual(numbersOf(without));
    },
  );

  test("GPROF is joined to its swath, with a warning that it was retrieved from the target's Tb", async ({
    page,
  }) => {
    const [level1b, level1c, gprof] = await addFiles(page, sharedPaths('samples/pps', /TRMM.TMI/));
    const run = await calibrate(page, { reference: level1c.sensor, target: level1b.sensor });
    expect(run.legs[0].coverage).toContainEqual(
      expect.objectContaining({ variable: 'vapourMm', source: gprof.name }),
    );
    expect(run.warnings.join()).toMatch(/GPROF.* was retrieved from the Tb of TMI/);
  });

  test(
    'every real ancillary file is taken, and gives its listed values',
    { tag: '@slow' },
    async ({ page }) => {
      const reports = await addFiles(page, [
        ...sharedPaths('samples/grib'),
        ...sharedPaths('samples/grids'),
        ...sharedPaths('samples/pps', /GPROF/),
        ...sharedPaths('samples/matchups', /profiles/),
      ]);
      const others = reports.filter(({ status, kind }) => status !== 'ok' || kind !== 'ancillary');
      expect(others).toMatchObject([{ name: 'gdas_0p25_field12.grib2', status: 'empty' }]);
      for (const [point, variable, value] of [
        [['2011-10-11T00:00Z', 10, 177.5], 'sstC', 301.5 - 273.15],
        [['2004-03-05T12:00Z', 10.476, 292.5], 'pressureHpa', 993.9],
        [['2017-10-18T12:00Z', -90, 358], 'airTempK', 236.16],
        [['2019-06-25T12:00Z', 37.867, 16.166], 'levels', 38],
        [['2000-01-01T12:00Z', -39.5, -74], 'sstC', 287.2964 - 273.15],
        [['2025-05-27T21:00Z', 19, 93], 'windMs', Math.hypot(1.772141, 12.60942)],
        [['1981-12-31T12:00Z', -3, -44], 'sstC', 28.58],
        [['2020-01-02T15:00Z', 78.875, 6.125], 'windMs', 17.2],
        [['1997-12-07T23:57:18Z', -31.6294, 177.6677], 'vapourMm', 31],
        [['2014-03-04T17:59:33Z', -69.3432, -116.0726], 'airTempK', 269],
        [['2003-01-01T00:00Z', -77.5, -178.5], 'salinity', 34.24],
        [['2015-01-01T05:10Z', -68, 150, 200], 'levels', 31],
      ]) {
        expect((await stateAt(page, ...point))[variable], point.join()).toBeCloseTo(value, 2);
      }
    },
  );
});
