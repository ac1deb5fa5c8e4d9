import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CLEAN_ROWS, csvText, withColumns } from './made-files';
import { closeTo, readSwath, refusalOf } from './reading';

const CLEAN = csvText();
const [HEADER, ...DATA] = CLEAN_ROWS;
const changed = (...change) => csvText(withColumns(...change));
const everyCell = (change) => CLEAN_ROWS.map((cells, row) => cells.map((cell) => change(cell, row)));
const decimalCommas = everyCell((cell, row) => (row ? cell.replace('.', ',') : cell));
const timeParts = (cell) => cell.split(/\D/).slice(0, 6);
const asTime = (title, write) => changed('time', title, (cell) => write(timeParts(cell), Date.parse(cell)));
const shifted = (timeMs, hours) => new Date(timeMs + hours * 3.6e6).toISOString().slice(0, 19);
const titled = (titles) => csvText([titles.split('|'), ...DATA]);

async function expectClean(content, options = {}) {
  const [{ info, blocks }, clean] = [await readSwath(content, options), await readSwath(CLEAN)];
  expect(info).toEqual(clean.info);
  expect([...blocks[0].fields.sstC]).toEqual(closeTo([...clean.blocks[0].fields.sstC]));
  expect({ ...blocks[0], fields: {} }).toEqual({ ...clean.blocks[0], fields: {} });
}

test('the clean file gives its values', async () => {
  const { info, channel, warnings } = await readSwath(CLEAN);
  expect(info).toMatchObject({
    sensor: { label: 'TMI', instrument: 'TMI', simulated: false },
    hasAngles: true,
  });
  expect(warnings).toBe('');
  expect(channel('19.35V')).toMatchObject({
    tb: Float32Array.of(200.25, NaN, 202.25, 203.25),
    eia: Float32Array.of(53.25, 53.25, 53.5, 53.5),
    latDeg: Float32Array.of(-14.5, -14.25, -14.125, -13.75),
    lonDeg: Float32Array.of(-170.25, -170.5, 179.5, 179.25),
    scanTimeMs: Float64Array.of(Date.UTC(2011, 9, 23, 23, 59, 58), Date.UTC(2011, 9, 24, 0, 0, 1)),
    scanStart: Uint32Array.of(0, 2, 4),
    ascending: Float32Array.of(1, 1),
    fields: { sstC: Float32Array.of(26.5, 26.75, 27.25, 27.5) },
  });
});

test.each(
  Object.entries({
    'semicolons and decimal commas': csvText(decimalCommas, ';'),
    'quoted decimal commas': csvText(decimalCommas.map((cells) => cells.map((cell) => `"${cell}"`))),
    "Excel's sep line": `sep=;\r\n${csvText(CLEAN_ROWS, ';')}`,
    tabs: csvText(CLEAN_ROWS, '\t'),
    bars: csvText(CLEAN_ROWS, ' | '),
    'aligned blanks': csvText(
      everyCell((cell) => (cell || 'NaN').padStart(22)),
      '',
    ),
    'a BOM and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
    'CR alone': CLEAN.replaceAll('\n', '\r'),
    'no last line end': CLEAN.trimEnd(),
    'UTF-16': Buffer.from(`\ufeff${csvText(CLEAN_ROWS, '\t')}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
    'a Windows code page': Buffer.from(CLEAN.replace('sst_c', 'SST (°C)'), 'latin1'),
    'titles and comments': `TMI orbit 160, "version 7\n# time, lat and lon; 5" tall\n\nOrbit,160,Version,7\n${CLEAN.replace('\nTMI', '\n#TMI,x\nTMI')}# end`,
    'a commented header': `# Made by NumPy\n# ${CLEAN}`,
    'a row of units': csvText([
      HEADER,
      ['', 'UTC', 'degrees_north', '°E', '-', 'K', '[K]', 'kelvin', 'deg', '°C'],
      ...DATA,
    ]),
    'blank rows': CLEAN.replaceAll('\n', '\n\n,,,,,,,,,\n  \n'),
    'padded rows': CLEAN.replaceAll('\n', ',,\n'),
    'a footer': `${CLEAN}End of report\n`,
    'two files joined': csvText([HEADER, ...DATA.slice(0, 2), HEADER, ...DATA.slice(2)]),
    "pandas' index": csvText(CLEAN_ROWS.map((cells, row) => [row ? row - 1 : '', ...cells])),
    "R's row names": csvText(CLEAN_ROWS.map((cells, row) => (row ? [`"${row}"`, ...cells] : cells))),
    'a note with a line break': changed('pass', ['pass', 'note'], (cell) => [cell, '"a, ""b""\nc"']),
    'columns and scans out of order': csvText(
      [HEADER, ...DATA.slice(2), ...DATA.slice(0, 2)].map((cells) => cells.toReversed()),
    ),
    'upper case': CLEAN.toUpperCase(),
    synonyms: titled(
      'Instrument|Time (UTC)|Latitude|Longitude [deg]|Node|tb_10v|TB19V|TB19H|Incidence Angle|SST',
    ),
    'other synonyms': titled(
      'sensor|datetime_utc|lat_deg|Long|pass|Tb 10.65 GHz V (K)|19V|tbh19|EIA (°)|sst_degC',
    ),
    'longitude from 0 to 360': changed('lon', 'lon', (cell) => (Number(cell) + 360) % 360),
    hemispheres: changed('lat', 'lat', (cell) => `${-cell}°S`),
    'typographic minus signs': CLEAN.replaceAll(',-', ',\u2212'),
    exponents: changed('tb_10.65V', 'tb_10.65V', (cell) => Number(cell).toExponential(18)),
    'SST in kelvin': changed('sst_c', 'sst_k', (cell) => Number(cell) + 273.15),
    'SST in kelvin, with no unit': changed('sst_c', 'sst', (cell) => Number(cell) + 273.15),
    ...Object.fromEntries(
      ['-9999.9', '-999', 'NaN', 'NA', '0', '0.0', '655.35', '#DIV/0!'].map((fill) => [
        `the fill ${fill}`,
        changed('tb_19.35V', 'tb_19.35V', (cell) => cell || fill),
      ]),
    ),
    'times with an offset': asTime('time', (_, ms) => `${shifted(ms, 5.5)}+05:30`),
    'times behind UTC': asTime('time', (_, ms) => `${shifted(ms, -7).replace('T', ' ')} -0700`),
    'an offset in the title': asTime('Time (UTC+9)', (_, ms) => shifted(ms, 9)),
    'times with no zone': asTime('time', (_, ms) => shifted(ms, 0).replace('T', ' ')),
    'epoch seconds': asTime('time', (_, ms) => ms / 1000),
    'epoch nanoseconds': asTime('timestamp', (_, ms) => `${ms}000000`),
    'seconds since 1987': asTime(
      'time (seconds since 1987-01-01)',
      (_, ms) => (ms - Date.UTC(1987, 0, 1)) / 1000,
    ),
    'TAI93, seven leap seconds on': asTime('time_tai93', (_, ms) => (ms - Date.UTC(1993, 0, 1)) / 1000 + 7),
    'digits run together': asTime('time', (parts) => parts.join('')),
    'day first': asTime('time', ([y, m, d, ...clock]) => `${d}.${m}.${y} ${clock.join(':')}`),
    'month first, with AM and PM': asTime(
      'time',
      (_, ms) => `"${new Date(ms).toLocaleString('en-US', { timeZone: 'UTC' })}"`,
    ),
    'named months': asTime('time', (_, ms) => `"${new Date(ms).toUTCString()}"`),
    'a date and a time': asTime(['Date', 'Time'], ([y, m, d, ...clock]) => [
      `${y}/${m}/${d}`,
      clock.join(':'),
    ]),
    'calendar fields': asTime(['year', 'month', 'day', 'hour', 'minute', 'second'], (parts) =>
      parts.map(Number),
    ),
    'a day of the year and seconds': asTime(['Year', 'DOY', 'SecondOfDay'], ([y, , d], ms) => [
      y,
      273 + Number(d),
      (ms / 1000) % 86400,
    ]),
  }),
)('with %s it gives the same', (_, content) => expectClean(content));

test('numbers are read exactly, however the rows fall across the chunks of a long file', async () => {
  const texts = fc
    .sample(fc.tuple(fc.double({ min: 3, max: 349, noNaN: true }), fc.nat(17)), { seed: 3, numRuns: 997 })
    .map(([value, places]) => value.toFixed(places));
  const rows = Array.from(
    { length: 60_000 },
    (_, row) => `1318291200,1,2,"a\r\n${'b'.repeat(row % 200)}",${texts[row % 997]}\r\n`,
  );
  const { tb } = (await readSwath(`time,lat,lon,note,tb_37V\r\n${rows.join('')}`, { sensor: 'TMI' })).channel(
    '37V',
  );
  expect(tb.length).toBe(rows.length);
  expect(tb.findIndex((value, row) => value !== Math.fround(Number(texts[row % 997])))).toBe(-1);
});

describe('what is ambiguous is asked', () => {
  test.each([
    ['dateOrder', 'dmy', asTime('time', ([, , d, ...clock]) => `${d}/10/11 ${clock.join(':')}`)],
    ['sstUnit', 'C', CLEAN.replace('sst_c', 'sst_k')],
    ['sstUnit', 'K', changed('sst_c', 'sst_c', (cell) => Number(cell) + 273.15)],
    ['sstUnit', 'F', changed('sst_c', 'sst', (cell) => cell * 1.8 + 32)],
    ['tbUnit', 'cK', changed('tb_19.35H', 'tb_19.35H', (cell) => cell * 100)],
    ['timeUnit', 'days since 1899-12-30', asTime('time', (_, ms) => ms / 864e5 + 25569)],
    [
      'timeUnit',
      'hhmmss',
      asTime(['date', 'time'], (parts) => [parts.slice(0, 3).join(''), Number(parts.slice(3).join(''))]),
    ],
    ['utcOffset', '+09:00', asTime('Time (JST)', (_, ms) => shifted(ms, 9))],
    ['sensor', 'TMI', `${CLEAN}GMI,2011-10-24T00:00:09Z,1,2,A,170,200,130,53,20\n`],
    ['mapping', { lat: 'Y' }, CLEAN.replace('lat', 'Y')],
    [
      'mapping',
      { lat: 'Latitude (column 4)' },
      changed('lat', ['Latitude', 'Latitude'], (cell) => [0, cell]),
    ],
    [
      'mapping',
      {
        time: 'Column 2',
        sensor: 'Column 1',
        lat: 'Column 3',
        lon: 'Column 4',
        pass: 'Column 5',
        tb_10V: 'Column 6',
        tb_19V: 'Column 7',
        tb_19H: 'Column 8',
        eia: 'Column 9',
        sst_c: 'Column 10',
      },
      csvText(DATA),
    ],
  ])('%s %j', async (option, answer, content) => {
    const { message, question } = await refusalOf(content);
    expect(message).toContain(`option ${option}`);
    expect(question.option).toBe(option);
    expect(question.preview.length).toBeGreaterThan(4);
    if (question.choices && !question.freeText)
      expect(question.choices.map(({ value }) => value)).toContain(answer);
    await expectClean(content, { [option]: answer });
  });

  test('10/11/2011 is either day, until a later date settles it', async () => {
    const content = changed('time', 'time', () => '10/11/2011 06:00');
    const firstDay = async (...input) =>
      new Date((await readSwath(...input)).blocks[0].scanTimeMs[0]).toISOString().slice(0, 10);
    expect((await refusalOf(content)).question.choices.map(({ value }) => value)).toEqual(['dmy', 'mdy']);
    expect(await firstDay(content, { dateOrder: 'dmy' })).toBe('2011-11-10');
    expect(await firstDay(content, { dateOrder: 'mdy' })).toBe('2011-10-11');
    expect(await firstDay(`${content}TMI,10/13/2011 06:00,1,2,A,170,200,130,53,20\n`)).toBe('2011-10-11');
  });

  test.each([
    ['tbUnit', changed('tb_10.65V', 'tb_10.65V', (cell) => cell - 273.15)],
    ['eiaUnit', changed('eia', 'eia', (cell) => cell / 57.3)],
    ['windUnit', CLEAN.replace('sst_c', 'Wind (Beaufort)')],
    ['sensor', 'time,lat,lon,TB19V,TB37V\n2011-10-11T00:00:00Z,1,2,200,210\n'],
  ])('%s', async (option, content) => expect((await refusalOf(content)).question.option).toBe(option));
});

describe('the sensor', () => {
  const unnamed = changed('sensor', [], () => []);
  test.each([
    [CLEAN, { sensor: 'Mine' }, 'tmi.csv', { label: 'Mine', instrument: undefined }],
    [unnamed, {}, 'orbit.csv', { label: 'TMI' }],
    [unnamed, {}, 'simulated_tmi.csv', { label: 'TMI (simulated)', simulated: true }],
    [
      unnamed.replace('10.65V', '1.4V'),
      {},
      'a.zip/SMAP_20150826_001.csv',
      { label: 'SMAP', instrument: undefined },
    ],
  ])(
    'comes from the option, the column, the name or the channels: %#',
    async (content, options, name, sensor) => {
      expect((await readSwath(content, options, name)).info.sensor).toMatchObject(sensor);
    },
  );

  test('without angles is warned of, and other columns are listed', async () => {
    const { info, channel, warnings } = await readSwath(CLEAN.replace('eia', 'remark'));
    expect([info.hasAngles, channel('10.65V').eia[0]]).toEqual([false, NaN]);
    expect(warnings).toMatch(/Ignored columns: remark[^]*nominal angle of TMI/);
  });

  test('is warned of when a short name is none of its channels', async () => {
    expect((await readSwath(CLEAN.replace('tb_10.65V', 'TB22V'))).warnings).toMatch(
      /no channel of TMI for TB22V/,
    );
  });

  test('gives each channel the most specific angle', async () => {
    const { channel } = await readSwath(changed('eia', ['eia', 'eia_19', 'eia_19.35H'], () => [50, 51, 52]));
    expect(['10.65V', '19.35V', '19.35H'].map((name) => channel(name).eia[0])).toEqual([50, 51, 52]);
  });
});

test.each([
  [/truncated: it ends in the middle of line 5/, CLEAN.slice(0, -20)],
  [/truncated: it ends in the middle of a number/, CLEAN.slice(0, -4)],
  [/ends inside a quoted cell/, CLEAN.replace(',27.25', ',"27.25')],
  [/Line 3 has 11 cells where the header has 10/, CLEAN.replace('171.5', '171,5')],
  [/Line 4 holds "17x.5" in the column tb_10.65V/, CLEAN.replace('172.5', '17x.5')],
  [/Row 3 .*"2011-02-30T00:00:01Z"/, CLEAN.replace('10-24', '02-30')],
  [/no time of day/, changed('time', 'time', (cell) => cell.slice(0, 10))],
  [/but no date/, changed('time', 'time', (cell) => cell.slice(11))],
  [/has been rounded/, changed('time', 'time', () => '1.31941E+09')],
  [/swapped/, CLEAN.replace('lat,lon', 'lon,lat')],
  [/both the channel 19.35V/, CLEAN.replace('tb_19.35H', 'TB19V')],
  [/limit of 1 MB/, `${CLEAN}${'x'.repeat(2 ** 20 + 1)}\n`],
  [/limit of 1 MB/, 'x'.repeat(2 ** 21)],
  [/over the limit of 1,000/, changed('pass', Array(1000).fill('x'), () => Array(1000).fill(1))],
])('is refused with %s', async (message, content) => {
  expect(await refusalOf(content)).toMatchObject({
    status: 'refused',
    message: expect.stringMatching(message),
  });
});

test.each([
  csvText([HEADER]),
  'time,lat,lon,tb_37V\n2011-10-11T00:00:00Z,1,2,-9999.9\n',
  'time,lat,lon,tb_37V\n,1,2,200\n',
])('is empty with no usable row: %#', async (content) => {
  expect((await refusalOf(content)).status).toBe('empty');
});

test('impossible values are counted in a warning, and fill values are not', async () => {
  const rows = [200, 400, 400, -9999, -9999, 400, 201, 512, ''].map((tbK) => `1318291200,1,2,${tbK}\n`);
  const { warnings, channel } = await readSwath(`time,lat,lon,tb_37V\n${rows.join('')}`, { sensor: 'TMI' });
  expect(warnings).toMatch(/tb_37V has 4 values outside .* such as 512\./);
  expect([...channel('37V').tb.filter(Number.isFinite)]).toEqual([200, 201]);
});
