import { describe, expect, it } from 'vitest';
import { openFile } from '../../src/formats/readers/open-file';
import { near, refusalOf, stateFrom } from './support';

/** Height in m, pressure in hPa, temperature in K and specific humidity in g/kg. */
const LEVELS = [
  [0, 1010, 293.15, 10],
  [1500, 850, 283.15, 6],
  [3100, 700, 273.15, 3],
  [5700, 500, 258.15, 1],
  [9400, 300, 233.15, 0.2],
];
const HEADER = 'id,height_m,pressure_hpa,temperature_k,specific_humidity_gkg';
const table = (header, rows, name = 'profiles.csv') =>
  new File([[header, ...rows.map((row) => row.join())].join('\n')], name);
const withId = (id, levels = LEVELS) => levels.map((level) => [id, ...level]);
const POINT = ['2020-01-02', 0, -150, 7];

async function profileOf(file, options) {
  const { profiles } = await stateFrom([file], [POINT], options);
  return Object.fromEntries(Object.entries(profiles[0]).map(([name, column]) => [name, [...column]]));
}

describe('profiles as CSV', () => {
  const clean = () => profileOf(table(HEADER, withId(7)));
  const expectClean = async (profile) => {
    for (const [name, column] of Object.entries(await clean()))
      expect(profile[name], name).toEqual(near(column));
  };

  it('reads other names, units and orders to the same profile', async () => {
    const rows = LEVELS.toReversed().map(([m, hpa, k, gkg]) => [
      gkg / 1000,
      k - 273.15,
      hpa * 100,
      m / 1000,
      7,
    ]);
    await expectClean(await profileOf(table('Q [kg/kg],Temp (°C),Pressure (Pa),Altitude_km,ID', rows)));
    await expectClean(await profileOf(table('q,t,p,z,id', rows)));
    const saved = `\ufeffMy soundings\r\n\r\nId;Height;Pressure;Temperature;Specific humidity\r\n;m;hPa;K;g/kg\r\n${withId(
      7,
    )
      .map((row) => row.join(';').replaceAll('.', ','))
      .join('\r\n')}\r\n`;
    await expectClean(await profileOf(new File([saved], 'saved.csv')));
  });

  it('reads thousands separators', async () => {
    const rows = withId(7).map((row) => row.map((value) => `"${value.toLocaleString('en-US')}"`));
    await expectClean(await profileOf(table(HEADER, rows)));
  });

  it('takes relative humidity as over liquid water, and finds missing heights', async () => {
    const { rhoGm3, zKm } = await profileOf(
      table(
        'id,pressure_hpa,temperature_k,RH (%)',
        LEVELS.map(([, hpa, k]) => [7, hpa, k, 50]),
      ),
    );
    // Saturation over water, from the Smithsonian tables: 17.30, 9.40, 4.85, 1.605 and 0.176 g/m³. Over ice the last is 0.119.
    [17.3, 9.4, 4.85, 1.605, 0.176].forEach((saturated, i) =>
      expect(rhoGm3[i] / saturated).toBeCloseTo(0.5, 2),
    );
    expect(zKm[3]).toBeCloseTo(5.67, 1);
  });

  it('asks when a kelvin column holds Celsius', async () => {
    const file = table(
      HEADER,
      withId(
        7,
        LEVELS.map(([m, hpa, k, gkg]) => [m, hpa, k - 273.15, gkg]),
      ),
    );
    expect(await refusalOf(file)).toMatchObject({
      question: { option: 'airTempUnit' },
      message: expect.stringMatching(/Celsius/),
    });
    await expectClean(await profileOf(file, { airTempUnit: 'C' }));
  });

  it('leaves out fill, and names the profiles that are not whole', async () => {
    const file = table(HEADER, [...withId(7), [7, 12000, 200, -9999.9, 0.1], ...withId(8).slice(1)]);
    await expectClean(await profileOf(file));
    expect((await openFile(file, file.name)).warnings.join()).toMatch(/1 profiles are left out.*id 8/);
  });

  it('refuses a repeated id, levels out of order and a missing column', async () => {
    expect((await refusalOf(table(HEADER, [...withId(7), [7, 900, 200, 220, 0]]))).message).toMatch(
      /does not rise.*200 hPa/,
    );
    expect((await refusalOf(table(HEADER, [...withId(7), ...withId(7)]))).message).toMatch(
      /id 7 has two rows/,
    );
    expect((await refusalOf(table(HEADER.replace('id', 'case'), withId(7)))).message).toMatch(
      /no column was found for id/,
    );
  });

  it('uses neither of two tables that claim one id', async () => {
    const { profiles, warnings } = await stateFrom(
      [table(HEADER, withId(7), 'a.csv'), table(HEADER, withId(7), 'b.csv')],
      [POINT],
    );
    expect(profiles).toBeUndefined();
    expect(warnings.join()).toMatch(/more than one table/);
  });
});

describe('salinity as CSV', () => {
  it('takes each month from its own rows, across a gap of land', async () => {
    const rows = [1, 2].flatMap((month) =>
      [0, 1].flatMap((lat) => [-151, -150, -147].map((lon) => [month, lat, lon, 33 + month + lat])),
    );
    const points = [
      ['2003-01-09', 0.5, -150.5],
      ['2011-02-09', 0, -149.5],
      ['2011-02-09', 0, -148.5],
      ['2011-03-09', 0, -150],
    ];
    const { values } = await stateFrom([table('Month,Latitude,Longitude,SSS', rows)], points);
    expect([...values.salinity]).toEqual(near([34.5, 35, NaN, NaN]));
  });

  it('refuses scattered points', async () => {
    const rows = [
      [0, 0, 35],
      [1.03, 7.7, 35],
      [1.5, 9.12, 35],
      [4.21, 3, 35],
    ];
    expect((await refusalOf(table('lat,lon,salinity', rows))).message).toMatch(/not a regular grid/);
  });
});
