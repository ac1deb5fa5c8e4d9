import { beforeEach, describe, expect, test } from 'vitest';
import { impliedAngleDeg } from '../../src/science/analysis/plausibility/angles';
import { updateFiles } from '../../src/store/records';
import { PIXELS, ppsGranule, SCANS } from '../readers/made-files';
import { dataset } from '../readers/reading';
import { addFile, engine } from '../support/engine';
import { lacksShared, sharedFile, sharedPaths } from '../support/shared';
import {
  addReference,
  cleanRun,
  csvFile,
  eachAngle,
  idsOf,
  namesIn,
  orbits,
  PAIR,
  series,
  worstGapK,
} from './tables';

let clean, tmi;
beforeEach(async () => {
  [clean, { tmi }] = [await cleanRun(), await orbits()];
});

const kindsIn = ({ doubts }) => doubts.map(({ kind }) => kind);
const inRadians = ({ lat, lon }) => ({ lat: (lat * Math.PI) / 180, lon: (lon * Math.PI) / 180 });
const swapped = (row) => ({ 'tb_10.65V': row['tb_10.65H'], 'tb_10.65H': row['tb_10.65V'] });
const outcome = (run) =>
  run.then(
    ({ warnings }) => warnings.join(' '),
    ({ message }) => message,
  );

test('sound files raise no doubt', async () => {
  const reports = [...(await addReference()), ...(await engine.addFiles(series('tmi', tmi)))];
  expect(reports.flatMap(kindsIn)).toEqual([]);
  expect(clean.warnings.join()).not.toMatch(/doubt|seldom/);
  expect(clean.kept).toBeGreaterThan(20);
});

describe.each([
  ['elevation', (row) => eachAngle(row, (deg) => 90 - deg), /looks like the elevation/],
  ['swapped', swapped, /V and H look swapped \(10.65V and 10.65H\)/],
  ['radians', inRadians, /look like radians/],
  ['centimetres', (row) => ({ vapour_mm: row.vapour_mm / 10 }), /looks like cm/],
])('the slip "%s"', (kind, slip, words) => {
  test('is named on the file and on the run, and its fix gives the right biases', async () => {
    await addReference();
    const reports = await engine.addFiles(series('tmi', tmi, slip));
    for (const report of reports) {
      expect(kindsIn(report)).toEqual([kind]);
      expect(report.warnings[0]).toMatch(words);
    }
    expect(await outcome(engine.calibrate(PAIR))).toMatch(words);

    const mended = await engine.changeReading(idsOf(reports), reports[0].doubts[0].fix.options);
    expect(mended.flatMap(kindsIn)).toEqual([]);
    const run = await engine.calibrate(PAIR);
    expect(worstGapK(run, clean)).toBeLessThan(0.02);
    expect(run.warnings.join()).not.toMatch(/doubt/);
  });

  test('is found for a sensor outside the catalogue too', async () => {
    expect(kindsIn(await addFile(series('mine', tmi, slip)[0], { sensor: 'Mine' }))).toEqual([kind]);
  });
});

test('an angle of 0 in a tenth of the scans is taken as missing', async () => {
  await addReference();
  const zeroed = (row) => (row.scan % 10 === 0 ? eachAngle(row, () => 0) : {});
  const [report] = await engine.addFiles(series('tmi', tmi, zeroed));
  expect(report.warnings.join()).toMatch(/incidence angles of .* are 0°.*taken as missing/);
  expect(worstGapK(await engine.calibrate(PAIR), clean)).toBeLessThan(0.05);
  const unknown = await addFile(series('mine', tmi, (row) => ({ ...zeroed(row), sensor: 'Mine' }))[0]);
  expect(unknown.warnings.join()).toMatch(/are 0°/);
});

test('angles that are all 0 leave the nominal ones, but those of a cross-track scanner stand', async () => {
  await addFile(series('tmi', tmi, (row) => eachAngle(row, () => 0))[0]);
  const rows = tmi[0].map(({ time, lat, lon }, at) => ({
    sensor: 'MHS',
    time,
    lat,
    lon,
    tb_89V: 200 + (at % 50),
    eia: at % 59,
  }));
  expect((await addFile(csvFile('mhs.csv', rows))).warnings).toEqual([]);
  expect(await engine.sensors()).toMatchObject([{ label: 'TMI', hasAngles: false }, { hasAngles: true }]);
});

test("a product's angles of 0 are missing too, and its channels can be renamed", async () => {
  const incidenceAngle = dataset(Float32Array, [SCANS, PIXELS, 1], (scan) => (scan === 2 ? 0 : 52.8));
  const { id, sensor } = await addFile(new File([await ppsGranule({}, { incidenceAngle })], 'gmi.h5'));
  const [header, ...lines] = (await (await engine.exportSensor(sensor)).text()).trim().split(/\r?\n/);
  const column = header.split(',').findIndex((name) => name.startsWith('eia'));
  expect(Math.min(...lines.map((line) => Number(line.split(',')[column])))).toBeGreaterThan(52);
  const [report] = await engine.changeReading([id], { channels: { '36.64V': '', '36.64H': '37H' } });
  expect(report.channels).toEqual([{ name: '37H', valid: 24, meanK: expect.closeTo(142.65, 3) }]);
  expect((await engine.swathMap(id)).tbK[0]).toBe(140);
});

test.each([
  ['throughout', () => true],
  ['for a fifth of the file', (at) => at % 100 < 20],
])('a channel that is stuck %s is named, and can be left out', async (_, isStuck) => {
  const report = await addFile(series('tmi', tmi, (row, at) => (isStuck(at) ? { 'tb_19.35V': 205 } : {}))[0]);
  expect(report.doubts).toMatchObject([
    { kind: 'stuck', text: expect.stringMatching(/19.35V looks stuck.*205 K/) },
  ]);
  const [mended] = await engine.changeReading([report.id], report.doubts[0].fix.options);
  expect(namesIn(mended)).toEqual(namesIn(report).filter((name) => name !== '19.35V'));
});

test('Tb in whole kelvins are not stuck, a copied column is named, and so is a channel that the sensor lacks', async () => {
  const whole = (row) => ({ 'tb_10.65V': Math.round(row['tb_10.65V']) });
  const copied = (row) => ({ 'tb_21.3V': row['tb_19.35V'] });
  const stray = (row) => ({ 'tb_21.3V': undefined, 'tb_23.8V': row['tb_21.3V'] });
  const reports = await engine.addFiles(
    [whole, copied, stray].map((change) => series('tmi', tmi, change)[0]),
  );
  expect(reports.map(kindsIn)).toEqual([[], ['copied'], ['frequency']]);
});

test('a file that was not checked as it was added is checked in its pairs, and a huge bias is questioned', async () => {
  await addReference();
  const exchanged = (row) => ({ ...eachAngle(row, (deg) => 90 - deg) });
  const reports = await engine.addFiles(series('tmi', tmi, exchanged));
  await updateFiles(idsOf(reports), (record) => ({ ...record, doubts: undefined }));
  const { warnings } = await engine.calibrate(PAIR);
  expect(warnings[0]).toMatch(/in doubt. TMI: .*elevation/);
  expect(warnings.join()).toMatch(/bias of .*10.65V.* is over 10 K/);
});

test.each([37, 45, 53, 60])(
  'the polarisation of a modelled sea at %d° gives that angle within 4°',
  async (eiaDeg) => {
    const count = 30;
    const spread = (low, high) => Array.from({ length: count }, (_, at) => low + ((high - low) * at) / count);
    const scenes = {
      sstC: spread(5, 28),
      windMs: spread(9, 4),
      vapourMm: spread(10, 50),
      cloudMm: spread(0, 0.05),
    };
    const channels = ['V', 'H'].map((pol) => ({ name: `10.65${pol}`, ghz: 10.65, pol, eiaDeg }));
    const { tb } = await engine.simulate({ channels, scenes });
    const sample = {
      latDeg: spread(0, 1),
      flags: new Uint8Array(count),
      fields: { sstC: scenes.sstC },
      channels: channels.map((channel, at) => ({ ...channel, tbK: tb[at] })),
    };
    expect(Math.abs(impliedAngleDeg(sample) - eiaDeg)).toBeLessThan(4);
  },
);

test.skipIf(lacksShared)('no real swath raises a doubt, with or without its instrument', async () => {
  const files = ['pps', 'fcdr', 'matchups', 'records', 'sounders', 'swaths'].flatMap((folder) =>
    sharedPaths(`samples/${folder}`).map((path) => sharedFile('samples', folder, path.split('/').at(-1))),
  );
  const swaths = (await engine.addFiles(files)).filter(
    ({ kind, status }) => kind === 'swath' && status === 'ok',
  );
  const unknown = await engine.changeReading(idsOf(swaths), { instrument: 'none' });
  expect(swaths.length).toBeGreaterThan(10);
  expect(
    [...swaths, ...unknown].flatMap(({ name, doubts = [] }) => doubts.map(({ text }) => `${name}: ${text}`)),
  ).toEqual([]);
});
