import { NetCDFReader } from 'netcdfjs';
import { describe, expect, test } from 'vitest';
import { moments } from '../../src/science/numerics/moments';
import { openArrayFile } from '../../src/formats/readers/open-array-file';
import { expectedSwaths, nameOf } from '../support/expected-swaths';
import { lacksShared, sharedFile, sharedPaths } from '../support/shared';
import { closeTo, readSwath, refusalOf, unpacked } from './reading';

const swaths = lacksShared ? [] : expectedSwaths();
const fileMatching = (folder, pattern) =>
  sharedFile(folder, sharedPaths(folder, pattern)[0].split('/').at(-1));

function expectStatistics(values, { valid, mean, min, max }, offset = 0) {
  const sorted = values.filter(Number.isFinite).sort();
  expect(sorted.length).toBe(valid);
  expect([moments(values).mean, sorted[0], sorted.at(-1)].map((value) => value + offset)).toEqual(
    closeTo([mean, min, max]),
  );
}

describe.skipIf(lacksShared)('real files', () => {
  test.each(swaths.filter(({ isEmpty }) => !isEmpty))(
    '$path gives its listed values',
    async ({ path, entry, channels }) => {
      const { names, channel, blocks } = await readSwath(sharedFile('samples', path));
      expect(names).toEqual(channels.map(({ name }) => name));
      for (const listed of channels) expectStatistics(channel(listed.name).tb, listed);
      for (const swath of Object.values(entry.swaths ?? {})) {
        swath.channels.forEach(({ name }, c) => {
          const { tb, eia, latDeg, lonDeg, scanStart, scanTimeMs } = channel(nameOf(name));
          // The listed times are cut to the millisecond, where the reader rounds.
          expect([0, 1]).toContain(scanTimeMs[0] - Date.parse(swath.firstTime));
          expect([0, 1]).toContain(scanTimeMs.at(-1) - Date.parse(swath.lastTime));
          for (const { scan, pixel, lat, lon, incidence, tb: listedTb } of swath.pixels) {
            const found = [latDeg, lonDeg, eia, tb].map((values) => values[scanStart[scan] + pixel]);
            expect(found).toEqual(closeTo([lat, lon, incidence[c] ?? incidence, listedTb[c]], 2));
          }
        });
      }
      if (!entry.columns) return;
      const [{ latDeg, lonDeg, scanTimeMs }] = blocks;
      expectStatistics(latDeg, entry.columns.lat);
      expectStatistics(lonDeg, entry.columns.lon);
      expect([scanTimeMs[0], scanTimeMs.at(-1)]).toEqual(
        [entry.firstRow, entry.lastRow].map(({ time }) => Date.parse(time)),
      );
    },
  );

  test.each(swaths.filter(({ isEmpty }) => isEmpty))(
    '$path is empty, and names its channels',
    async ({ path, channels }) => {
      const { status, swath } = await refusalOf(sharedFile('samples', path));
      expect(status).toBe('empty');
      expect(swath.grids.flatMap((grid) => grid.channels.map(({ name }) => name))).toEqual(
        channels.map(({ name }) => name),
      );
    },
  );

  test('the match-ups give their state and angles', async () => {
    const { path, entry } = swaths.find((swath) => swath.path.startsWith('matchups'));
    const { fields, eia, rowId } = (await readSwath(sharedFile('samples', path))).channel('18.7H');
    expectStatistics(fields.sstC, entry.columns.sst_k, 273.15);
    const columns = {
      wind_ms: fields.windMs,
      vapour_mm: fields.vapourMm,
      cloud_mm: fields.cloudMm,
      t2m_k: fields.airTempK,
      pressure_hpa: fields.pressureHpa,
      'eia_18.7': eia,
      id: rowId,
    };
    for (const [title, values] of Object.entries(columns)) expectStatistics(values, entry.columns[title]);
  });

  test.each([
    ['samples/pps', /^1C.TRMM/, 'TMI TRMM 1C V07A', true],
    ['samples/pps', /^1B.TRMM/, 'TMI TRMM 1B V07A', false],
    ['samples/fcdr', /./, 'SSM/I F13 FCDR V01R00', true],
    ['samples/swaths', /f16/, 'SSMIS F16', false],
    ['samples/swaths', /f18/, 'SSMIS F18', false],
    ['campaign', /TMI/, 'TMI TRMM 1C V07A (simulated)', true],
  ])('%s %s is labelled %s', async (folder, pattern, label, isIntercalibrated) => {
    const { info, warnings } = await readSwath(fileMatching(folder, pattern));
    expect(info.sensor).toMatchObject({ label, simulated: folder === 'campaign' });
    expect(warnings.includes('already intercalibrated')).toBe(isIntercalibrated);
  });

  test('the pass worked out from the pixels agrees with the pass column', async () => {
    const [{ blob }] = await unpacked(fileMatching('campaign', /WindSat.000100/));
    const text = await blob.text();
    const [stated, derived] = [await readSwath(text), await readSwath(text.replace(',pass,', ',other,'))];
    expect(new Set(stated.blocks[0].ascending)).toEqual(new Set([0, 1]));
    expect(derived.blocks[0].ascending).toEqual(stated.blocks[0].ascending);
  });

  test.each([
    ['samples/other', /GPM\.Ku/, /radar product \(2AKuRW/],
    ['samples/other', /TRMM\.PR/, /radar product \(2A23RW of PR/],
  ])('%s %s is refused by name', async (folder, pattern, message) => {
    expect(await refusalOf(fileMatching(folder, pattern))).toMatchObject({
      status: 'refused',
      message: expect.stringMatching(message),
    });
  });

  test('a real file that is not recognised gives the same values through a mapping', async () => {
    const file = fileMatching('samples/pps', /^1C.TRMM/);
    const disguised = Buffer.from(
      Buffer.from(await file.arrayBuffer())
        .toString('latin1')
        .replace('AlgorithmID', 'AlgorithmXX'),
      'latin1',
    );
    const time = {
      year: 'Year',
      month: 'Month',
      day: 'DayOfMonth',
      hour: 'Hour',
      minute: 'Minute',
      second: 'Second',
      millisecond: 'MilliSecond',
    };
    const mapping = {
      ...Object.fromEntries(Object.entries(time).map(([key, name]) => [key, `S2/ScanTime/${name}`])),
      ...{ lat: 'S2/Latitude', lon: 'S2/Longitude', eia: 'S2/incidenceAngle', 'tb_21.3V': 'S2/Tc[:,:,2]' },
    };
    const [known, mapped] = [await readSwath(file), await readSwath(disguised, { mapping, sensor: 'TMI' })];
    expect(mapped.format).toMatch(/Mapped/);
    for (const key of ['tb', 'eia', 'latDeg', 'lonDeg', 'scanTimeMs', 'scanPosition']) {
      expect(mapped.channel('21.3V')[key]).toEqual(known.channel('21.3V')[key]);
    }
  });

  test('slices of classic netCDF are those of the whole variable, and a cut file is refused', async () => {
    const blob = fileMatching('samples/grids', /era5_old/);
    const whole = new NetCDFReader(await blob.arrayBuffer()).getDataVariable('t').flat();
    const variable = (await openArrayFile(blob)).variable('t');
    expect([...variable.read()]).toEqual(whole.slice(0, 37 * 49));
    expect([...variable.read([[], [3, 5], [], [6, 7]])]).toEqual(
      whole.slice(3 * 49, 5 * 49).filter((_, i) => i % 7 === 6),
    );
    expect((await refusalOf(blob.slice(0, -100))).message).toMatch(/truncated/);
  });
});
