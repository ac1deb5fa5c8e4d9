import { describe, expect, test } from 'vitest';
import { KM_PER_DEGREE } from '../../src/science/numerics/degrees';
import { distanceKm } from '../../src/science/numerics/sphere';
import { tai93ToUtcMs } from '../../src/formats/readers/calendar';
import { openFile } from '../../src/formats/readers/open-file';
import { PixelFlag } from '../../src/science/swath/swath';
import { idrRecords, PIXELS, ppsGranule, SCANS } from './made-files';
import { closeTo, dataset, hdf5Bytes, readSwath, refusalOf } from './reading';

const NEVER_TRIED = /never been tried on a real file/;
const GRID = [SCANS, PIXELS];
const tai93 = (time, leapSeconds) => (Date.parse(time) - Date.UTC(1993, 0, 1)) / 1000 + leapSeconds;
const firstScan = (values) => [...values.subarray(0, PIXELS)];

test.each([
  ['1993-06-30T23:59:59Z', 0],
  ['1993-07-01T00:00:00Z', 1],
  ['2003-06-01T00:00:00Z', 5],
  ['2016-12-31T23:59:59Z', 9],
  ['2017-01-01T00:00:00Z', 10],
])('TAI93 at %s is %d s ahead', (time, leapSeconds) =>
  expect(tai93ToUtcMs(tai93(time, leapSeconds))).toBe(Date.parse(time)),
);

describe('PPS', () => {
  test.each([
    [{}, '/', 'GMI GPM 1C V07A', false],
    [{}, '_', 'GMI GPM 1C V07A', false],
    [{ ProductVersion: 'V08A' }, '/', 'GMI GPM 1C V08A', true],
    [{ FileName: '1C-R.GPM.GMI.XCAL2016-C.HDF5' }, '/', 'GMI GPM 1C-R V07A', true],
    [{ AlgorithmID: '1CMWI', InstrumentName: 'MWI', SatelliteName: 'WSFM' }, '/', 'MWI WSFM 1C V07A', false],
  ])('%j, with groups joined by %s, is %s', async (header, separator, label, isUntried) => {
    const { info, channel, warnings } = await readSwath(await ppsGranule(header, {}, separator));
    expect(info.sensor.label).toBe(label);
    expect(NEVER_TRIED.test(warnings)).toBe(isUntried);
    expect(firstScan(channel('36.64H').tb)).toEqual(closeTo([140, 140.1, 140.2, 140.3]));
    expect(channel('36.64H').scanTimeMs[1]).toBe(Date.parse('2015-03-01T12:00:02.250Z'));
  });

  test('quality codes flag a pixel, or drop it, or leave its sound channels', async () => {
    const codes = [1, 2, 4, 101, -1, -3, -100, -4];
    const { channel } = await readSwath(
      await ppsGranule(
        {},
        {
          Quality: dataset(Int8Array, GRID, (scan, pixel) => codes[scan * PIXELS + pixel] ?? 0),
          Tc: dataset(
            Float32Array,
            [...GRID, 2],
            (scan, pixel, c) => (scan === 1 && pixel === 3 && c ? -9999.9 : 200),
            { LongName: '1) 89 GHz V-Pol 2) 89 GHz H-Pol' },
          ),
        },
      ),
    );
    expect(firstScan(channel('89V').flags)).toEqual([
      PixelFlag.sunGlint,
      PixelFlag.interference,
      PixelFlag.caution,
      PixelFlag.caution,
    ]);
    expect([...channel('89V').tb.subarray(3, 9)]).toEqual([200, NaN, NaN, NaN, 200, 200]);
    expect(channel('89H').tb[7]).toBeNaN();
  });

  test('Level 1B drops bad scans and 0 K, and flags glint and interference', async () => {
    const { channel } = await readSwath(
      await ppsGranule(
        { AlgorithmID: '1BTMI', InstrumentName: 'TMI' },
        {
          Tb: dataset(Float32Array, [...GRID, 2], (_, pixel) => (pixel === 3 ? 0 : 170)),
          'scanStatus/dataQuality': dataset(Int8Array, [SCANS], (scan) => Number(scan === 1)),
          RFIFlag: dataset(Int16Array, [...GRID, 1], (_, pixel) => [1, 0, -9999, 0][pixel]),
          sunGlintAngle: dataset(Float32Array, GRID, (_, pixel) => [45, 12, -9999.9, 90][pixel]),
        },
      ),
    );
    expect([...channel('10.65H').tb.subarray(2, 9)]).toEqual([170, NaN, NaN, NaN, NaN, NaN, 170]);
    expect(firstScan(channel('10.65H').flags)).toEqual([PixelFlag.interference, PixelFlag.sunGlint, 0, 0]);
  });

  test('a block follows the angle index and the spacecraft, past missing scans', async () => {
    const track = [10, 11, -9999.9, 12, 11.5, 11];
    const bytes = await ppsGranule(
      {},
      {
        incidenceAngle: dataset(Float32Array, [...GRID, 2], (scan, _, k) => 50 + k + scan / 8),
        incidenceAngleIndex: dataset(Int8Array, [SCANS, 2], (scan, c) => (scan === 0 ? -99 : 2 - c)),
        'SCstatus/SClatitude': dataset(Float32Array, [SCANS], (scan) => track[scan]),
        'SCstatus/SClongitude': dataset(Float32Array, [SCANS], () => 0),
      },
    );
    const { source } = await openFile(new Blob([bytes]), 'granule');
    const block = await source.block(0, { start: 1, end: 5 });
    source.close();
    expect([...block.ascending]).toEqual([1, NaN, 0, 0]);
    expect(block.eiaDeg.map(([first]) => first)).toEqual([51.125, 50.125]);
    expect([block.tbK[0][0], block.scanStart.at(-1)]).toEqual([201, 4 * PIXELS]);
  });

  test.each([
    [/S1\/Longitude is missing/, { Longitude: undefined }],
    [/S1\/Quality is 6 × 3 where 6 × 4/, { Quality: dataset(Int8Array, [SCANS, 3], () => 0) }],
    [
      /has 3 channels but the file names 2/,
      { Tc: dataset(Float32Array, [...GRID, 3], () => 200, { LongName: '1) 89 GHz V 2) 89 GHz H' }) },
    ],
  ])('a damaged subset is refused with %s', async (message, changes) => {
    expect((await refusalOf(await ppsGranule({}, changes))).message).toMatch(message);
  });

  test('a corrupt chunk is refused, not read as numbers', async () => {
    const storage = { chunks: [...GRID, 2], compression: 'gzip', compression_opts: 9 };
    const Tc = dataset(
      Float32Array,
      [...GRID, 2],
      (scan, pixel) => 200 + scan / 7 + pixel / 3,
      { LongName: '1) 89 GHz V 2) 89 GHz H' },
      storage,
    );
    const bytes = Buffer.from(await ppsGranule({}, { Tc }));
    expect((await readSwath(bytes)).names).toEqual(['89V', '89H']);
    bytes[bytes.indexOf(Buffer.of(0x78, 0xda)) + 20] ^= 0xff;
    expect((await refusalOf(bytes)).message).toMatch(/S1\/Tc is corrupt/);
  });
});

describe('JAXA', () => {
  const START = '2020-02-08T06:00:00Z';
  const SCALED = { 'SCALE FACTOR': Float32Array.of(0.01) };
  const tb = (kelvin, width = PIXELS, attributes = SCALED) =>
    dataset(
      Uint16Array,
      [SCANS, width],
      (scan, pixel) => (pixel === 1 ? 65535 : (kelvin + scan) * 100),
      attributes,
    );
  const times = dataset(Float64Array, [SCANS], (scan) => tai93(START, 10) + 1.5 * scan);
  // The samples run east along the equator, where offsets in degrees are plain to see.
  const halfOrbit = (attributes, datasets) =>
    hdf5Bytes(
      { OverlapScans: ['1'], SensorShortName: ['AMSR2'], PlatformShortName: ['GCOM-W1'], ...attributes },
      {
        'Scan Time': times,
        'Earth Incidence': dataset(Int16Array, GRID, () => 5510, SCALED),
        'Latitude of Observation Point for 89A': dataset(
          Float32Array,
          [SCANS, 2 * PIXELS],
          (scan) => (scan - 1) / -10,
        ),
        'Longitude of Observation Point for 89A': dataset(
          Float32Array,
          [SCANS, 2 * PIXELS],
          (_, sample) => sample / 20,
        ),
        ...datasets,
      },
    );
  const level1b = (attributes = {}) =>
    halfOrbit(
      {
        CoRegistrationParameterA1: ['6G-1.5,7G-1.0,36G-0.5'],
        CoRegistrationParameterA2: ['6G--0.2,7G-0.0,36G-0.4'],
        ...attributes,
      },
      {
        'Brightness Temperature (6.9GHz,V)': tb(160),
        'Brightness Temperature (7.3GHz,V)': tb(161),
        'Brightness Temperature (36.5GHz,H)': tb(150),
        'Brightness Temperature (89.0GHz-A,V)': tb(260, 2 * PIXELS),
        'Land_Ocean Flag 6 to 36': dataset(Uint8Array, [6, ...GRID], (band, _, pixel) =>
          band === 0 && pixel === 2 ? 40 : 0,
        ),
        'Pixel Data Quality 6 to 36': dataset(Uint8Array, [SCANS, 2 * PIXELS], (_, byte) =>
          byte === 6 ? 3 : 0,
        ),
      },
    );

  test('Level 1B is scaled, loses its overlap, and has each band in its own place', async () => {
    const { info, names, channel, warnings } = await readSwath(await level1b());
    expect([info.sensor.label, ...names]).toEqual(['AMSR2 GCOM-W1 1B', '6.925V', '7.3V', '36.5H', '89V']);
    expect(warnings).toMatch(NEVER_TRIED);
    const [low, high] = [channel('6.925V'), channel('36.5H')];
    expect(firstScan(low.tb)).toEqual([161, NaN, 161, 161]);
    expect([...low.scanTimeMs]).toEqual([1, 2, 3, 4].map((scan) => Date.parse(START) + 1500 * scan));
    expect([low.latDeg[1], low.lonDeg[1], high.latDeg[1], high.lonDeg[1]]).toEqual(
      closeTo([-0.01, 0.175, 0.02, 0.125], 5),
    );
    expect([low.eia[0], channel('89V').eia[7], low.ascending[0]]).toEqual(closeTo([55.1, 55.1, 0]));
    expect([firstScan(low.flags), firstScan(high.flags)]).toEqual([
      [0, 0, PixelFlag.land, PixelFlag.interference],
      [0, 0, 0, 0],
    ]);
  });

  test('AMSR-E has no 7.3 GHz', async () => {
    expect((await readSwath(await level1b({ SensorShortName: ['AMSR-E'] }))).names).toEqual([
      '6.925V',
      '36.5H',
      '89V',
    ]);
  });

  test('Level 1R gives each band at its finest footprint, on every second sample', async () => {
    const datasets = {
      'res06,6.9GHz,V': tb(160),
      'res06,10.7GHz,V': tb(100),
      'res10,10.7GHz,V': tb(170),
      'original,89GHz-A,V': tb(260, 2 * PIXELS),
    };
    const { info, names, channel } = await readSwath(
      await halfOrbit(
        {},
        Object.fromEntries(
          Object.entries(datasets).map(([name, made]) => [`Brightness Temperature (${name})`, made]),
        ),
      ),
    );
    const { tb: values, latDeg, lonDeg } = channel('10.65V');
    expect([info.sensor.level, ...names, values[0]]).toEqual(['1R', '6.925V', '10.65V', '89V', 171]);
    expect(distanceKm(latDeg[3], lonDeg[3], 0, 0)).toBeCloseTo(0.3 * KM_PER_DEGREE, 3);
  });

  test.each([
    [
      '1B',
      ['Tb_Ch10uH', 'Tb_Ch183r7V', 'Tb_Ch89BV'],
      ['10u', '183r7', '89B'],
      ['10.25H', '89V-B', '183.31+-7V'],
    ],
    ['1R', ['Tb_FOV36Ch36V_P89o', 'Tb_FOV06Ch06V_P89o'], ['89o'], ['6.925V', '36.42V']],
  ])('AMSR3 Level %s', async (level, variables, grids, expected) => {
    const onGrid = (grid) => [
      [`Latitude_P${grid}`, dataset(Float32Array, GRID, (scan) => scan)],
      [`Longitude_P${grid}`, dataset(Float32Array, GRID, () => 5)],
      [`EarthIncidence_P${grid}`, dataset(Int16Array, GRID, () => 5520, { scale_factor: 0.01 })],
    ];
    const bytes = await hdf5Bytes(
      { NumberOfScansOverlap: 2 },
      {
        ScanTimeTAI93: times,
        ScanDataQuality: dataset(Uint8Array, [SCANS], (scan) => (scan === 3 ? 8 : 0)),
        ...Object.fromEntries([
          ...grids.flatMap(onGrid),
          ...variables.map((name) => [name, tb(200, PIXELS, { scale_factor: 0.01 })]),
        ]),
      },
    );
    const { info, names, channel } = await readSwath(bytes);
    expect([info.sensor.level, ...names]).toEqual([level, ...expected]);
    const { tb: values, eia, latDeg } = channel(expected[0]);
    expect([...values, eia[0], latDeg[0]]).toEqual(
      closeTo([202, NaN, 202, 202, NaN, NaN, NaN, NaN, 55.2, 2]),
    );
  });
});

describe('WindSat', () => {
  const records = idrRecords([
    { time: '2019-11-26T13:41:02.0Z', lat: 1, lon: 200, eia: 0.925, flags: 0x300, sample: 9 },
    { time: '2019-11-26T13:41:02.1Z', lat: 2, lon: 201, flags: 0x301, sample: 8, v: -999 },
    { time: '2019-11-26T13:41:02.9Z', lat: 3, lon: 202, flags: 0x100200, sample: 3 },
  ]);

  test('.idr37 is told by content, with the two looks as scans of their own', async () => {
    const { channel, warnings } = await readSwath(records);
    const { tb, eia, lonDeg, flags, scanStart, scanTimeMs, ascending } = channel('37V');
    expect(warnings).toMatch(NEVER_TRIED);
    expect([...tb, ...eia, ...lonDeg]).toEqual(closeTo([NaN, 210, 210, 53, 53, 53, -159, -160, -158], 2));
    expect([...flags, ...scanStart, ...ascending]).toEqual([
      PixelFlag.rain,
      0,
      PixelFlag.interference,
      0,
      2,
      3,
      1,
      1,
    ]);
    expect(scanTimeMs[0]).toBe(Date.parse('2019-11-26T13:41:02Z'));
  });

  test('a cut record and an SDR file are refused', async () => {
    expect((await refusalOf(records.subarray(0, 200))).message).toMatch(/truncated/);
    expect((await refusalOf(records, {}, 'wndmi_fws_d20191126.sdr68')).message).toMatch(
      /WindSat SDR.*Convert/,
    );
  });
});

describe('an unknown swath', () => {
  const unknown = (day, timeUnits = `seconds since 2011-10-${day}`) =>
    hdf5Bytes(
      { instrument: 'MWRI' },
      {
        'geo/Latitude': dataset(Float32Array, GRID, (scan) => scan),
        'geo/x': dataset(Float32Array, GRID, (_, pixel) => 350 + pixel, { standard_name: 'longitude' }),
        'geo/clock': dataset(
          Float64Array,
          [SCANS],
          (scan) => 6e8 * !timeUnits + scan,
          timeUnits ? { units: timeUnits } : {},
        ),
        angle: dataset(Float32Array, [PIXELS], (pixel) => 53 + pixel),
        flag: dataset(Uint8Array, GRID, (_, pixel) => Number(pixel === 2)),
        bt: dataset(Int16Array, [3, ...GRID], (c, _, pixel) => (pixel === 1 ? -1 : 1000 * c), {
          scale_factor: 0.01,
          add_offset: 200,
          _FillValue: -1,
        }),
      },
    );
  const mapping = {
    time: 'geo/clock',
    lat: 'geo/Latitude',
    lon: 'geo/x',
    'tb_18.7H': 'bt[2,:,:]',
    'tb_18.7V': 'bt[0,:,:]',
    'eia_18.7H': 'angle',
    'eia_18.7V': 'angle',
    quality: 'flag',
  };

  test('asks for a mapping, which holds for its layout', async () => {
    const { message, question } = await refusalOf(await unknown(11));
    expect(message).toContain('option mapping');
    expect(question.suggested).toMatchObject({ lat: 'geo/Latitude', lon: 'geo/x' });
    expect(question.sources).toEqual(expect.arrayContaining(Object.values(mapping)));
    expect((await refusalOf(await unknown(12))).question.remember).toBe(question.remember);
  });

  test('is unpacked and spread over the pixels', async () => {
    const { tb, eia, lonDeg, scanTimeMs, scanPosition } = (
      await readSwath(await unknown(11), { mapping })
    ).channel('18.7H');
    expect([tb, eia, lonDeg, scanPosition].map(firstScan)).toEqual([
      [220, NaN, NaN, 220],
      [53, 54, 55, 56],
      [-10, -9, -8, -7],
      [0, 1, 2, 3],
    ]);
    expect(scanTimeMs[5]).toBe(Date.parse('2011-10-11T00:00:05Z'));
  });

  test.each([{ lon: 'nowhere' }, { lat: 'angle' }, { time: '' }, { colour: 'flag' }])(
    'asks again after %j',
    async (change) => {
      expect(
        (await refusalOf(await unknown(11), { mapping: { ...mapping, ...change } })).question.option,
      ).toBe('mapping');
    },
  );

  test('asks what a time with no unit counts', async () => {
    expect((await refusalOf(await unknown(11, ''), { mapping })).question.option).toBe('timeUnit');
  });
});
