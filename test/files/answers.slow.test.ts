import { beforeEach, describe, expect, test } from 'vitest';
import { seriesName } from '../../src/formats/readers/series-name';
import { setPreference } from '../../src/store/records';
import { addFile, engine } from '../support/engine';
import {
  addReference,
  biasOf,
  cleanRun,
  csvFile,
  freshWorkspace,
  idsOf,
  namesIn,
  orbits,
  PAIR,
  reload,
  series,
} from './tables';

let clean, tmi, windsat;
beforeEach(async () => {
  [clean, { tmi, windsat }] = [await cleanRun(), await orbits()];
});

const COLUMNS = {
  tmi: ['tb_10.65V', 'tb_19.35V', 'tb_21.3V'],
  windsat: ['tb_10.7V', 'tb_18.7V', 'tb_23.8V'],
};
const generic = (stem, tables, [a, b, c] = COLUMNS.tmi, when = (time) => time) =>
  series(
    stem,
    tables.map((rows) =>
      rows.map((row) => ({
        time: when(row.time),
        lat: row.lat,
        lon: row.lon,
        c1: row[a],
        c2: row[b],
        c3: row[c],
      })),
    ),
  );
const RIGHT = { 'tb_10.65V': 'c1', 'tb_19.35V': 'c2', 'tb_21.3V': 'c3' };
const WRONG = { 'tb_10.65V': 'c1', 'tb_19.35V': 'c3', 'tb_21.3V': 'c2' };
const meanOf = (report, name) => report.channels.find((channel) => channel.name === name).meanK;
const isRight = (report) => meanOf(report, '21.3V') > meanOf(report, '19.35V');
const statuses = async () => (await engine.files()).map(({ status }) => status);
const slashed = (time) => `10/11/2011 ${time.slice(11, 19)}`;

test.each([
  ['tmi_20111011_0098.csv', 'TMI_20111012_0113.csv', true],
  ['orbit1.csv', 'orbit12.csv.gz', true],
  ['a/pass 2011-10-11T00-30.csv', 'b/pass 2011-10-12T14-05.csv', true],
  ['sensor1_0098.csv', 'sensor2_0098.csv', false],
  ['ssmi_f13.csv', 'ssmi_f14.csv', false],
  ['amsr2.csv', 'amsr3.csv', false],
])('%s and %s are one series: %s', (one, other, expected) => {
  expect(seriesName(one) === seriesName(other)).toBe(expected);
});

describe('a wrong mapping', () => {
  const answerWrongly = async () => {
    const reports = await engine.addFiles(generic('obs', tmi));
    await engine.answerQuestion(reports[0].id, { mapping: WRONG });
    return reports;
  };

  test('is listed, and editing it reads its files again and gives the right bias', async () => {
    const reports = await answerWrongly();
    reload();
    const [saved] = await engine.mappings();
    expect(saved).toMatchObject({ series: 'obs', options: { mapping: WRONG }, version: 1 });
    expect(saved.byName).toEqual({ time: 'time', lat: 'lat', lon: 'lon' });
    expect(saved.fileIds.sort()).toEqual(idsOf(reports).sort());
    await addReference();
    const before = await engine.calibrate(PAIR);
    expect((await engine.editMapping(saved.id, { mapping: RIGHT })).every(isRight)).toBe(true);
    const after = await engine.calibrate(PAIR);
    expect(after.id).not.toBe(before.id);
    expect(Math.abs(biasOf(after, '19.35V') - biasOf(clean, '19.35V'))).toBeLessThan(1.5);
  });

  test('can be forgotten, and the question then comes back', async () => {
    await engine.removeFiles(idsOf(await answerWrongly()));
    await engine.forgetMapping((await engine.mappings())[0].id);
    expect((await addFile(generic('obs', tmi)[0])).question.option).toBe('mapping');
  });

  test.each(['removed', 'loaded'])('gives way to a newer answer for a file that is %s', async (state) => {
    const reports = await answerWrongly();
    await engine.removeFiles(idsOf(reports.slice(state === 'removed' ? 0 : 1)));
    const [first, second] = generic('obs', tmi);
    expect(isRight(await addFile(first, { mapping: RIGHT }))).toBe(true);
    expect(isRight(await addFile(second))).toBe(true);
    expect(await engine.mappings()).toHaveLength(1);
  });

  test('that version 0.1.0 stored still serves, and can be replaced and forgotten', async () => {
    await setPreference(`mapping:${JSON.stringify(['time', 'lat', 'lon', 'c1', 'c2', 'c3'])}`, WRONG);
    const report = await addFile(generic('obs', tmi)[0]);
    expect(isRight(report)).toBe(false);
    await engine.answerQuestion(report.id, { mapping: RIGHT });
    const saved = await engine.mappings();
    expect(saved).toMatchObject([{ options: { mapping: RIGHT } }]);
    await engine.forgetMapping(saved[0].id);
    expect(await engine.mappings()).toEqual([]);
  });
});

describe('a second sensor with the same header', () => {
  const OWN = { 'tb_10.7V': 'c1', 'tb_18.7V': 'c2', 'tb_23.8V': 'c3' };

  test.each(['other', 'obs_9'])('is kept apart and doubted when it is named %s', async (stem) => {
    await engine.addFiles(generic('obs', tmi), { mapping: RIGHT });
    const [file] = generic('x', windsat, COLUMNS.windsat);
    const second = await addFile(new File([file], `${stem}000.csv`));
    expect(second.sensor).not.toBe('TMI');
    expect(second.warnings[0]).toMatch(/mapping of obs_.*may be of another sensor/);
    const [mended] = await engine.changeReading([second.id], { mapping: OWN, instrument: 'WindSat' });
    expect([namesIn(mended), mended.doubts]).toEqual([['10.7V', '18.7V', '23.8V'], []]);
    expect(await engine.sensors()).toHaveLength(2);
  });

  test('is asked afresh when its name gives another instrument, and each series keeps its own answer', async () => {
    const [ofTmi, ofWindsat] = [generic('tmi', tmi), generic('windsat', windsat, COLUMNS.windsat)];
    const reports = await engine.addFiles([ofTmi[0], ofWindsat[0]]);
    await engine.answerQuestion(reports[0].id, { mapping: RIGHT });
    expect((await statuses()).sort()).toEqual(['ok', 'refused']);
    await engine.answerQuestion(reports[1].id, { mapping: OWN });
    const later = await engine.addFiles([ofTmi[1], ofWindsat[1]]);
    expect(later.map((report) => [report.sensor, namesIn(report)[0]])).toEqual([
      ['TMI', '10.65V'],
      ['WindSat', '10.7V'],
    ]);
  });
});

test('two answers for one file serve its series, whether loaded or to come', async () => {
  const [last, ...files] = generic(
    'obs',
    [tmi[0].slice(0, 50), tmi[0].slice(100, 150), tmi[1]],
    COLUMNS.tmi,
    slashed,
  );
  const [first] = await engine.addFiles(files);
  expect((await engine.answerQuestion(first.id, { mapping: RIGHT })).question.option).toBe('dateOrder');
  expect((await engine.files()).map(({ question }) => question.option)).toEqual(['dateOrder', 'dateOrder']);
  await engine.answerQuestion(first.id, { dateOrder: 'mdy' });
  await addFile(last);
  expect(
    (await engine.files()).map(({ status, sensor, start }) => [status, sensor, start.slice(0, 10)]),
  ).toEqual(Array(3).fill(['ok', 'TMI', '2011-10-11']));
  expect(await engine.mappings()).toHaveLength(1);
});

test('a time unit serves the series, and a slip leaves the question open', async () => {
  const counted = ({ time }) => ({ time: (Date.parse(time) - Date.UTC(2008, 0)) / 1000 });
  const [first] = await engine.addFiles(series('tmi', tmi, counted));
  const slip = await engine.answerQuestion(first.id, { timeUnit: 'days since 2008-01-01' });
  expect([slip.status, slip.question.option, await engine.mappings()]).toEqual(['refused', 'timeUnit', []]);
  const report = await engine.answerQuestion(first.id, { timeUnit: 'seconds since 2008-01-01' });
  expect(Date.parse(report.start)).toBe(Date.parse(tmi[0][0].time));
  expect(new Set(await statuses())).toEqual(new Set(['ok']));
});

test('a reading is shown, a change that fails leaves it, and an answer can be taken back', async () => {
  const { id } = await addFile(series('tmi', tmi)[0]);
  const shown = await engine.reading(id);
  expect(shown).toMatchObject({ sensor: { instrument: 'TMI' }, canChange: true, series: [id] });
  expect(shown.columns).toContainEqual(
    expect.objectContaining({ source: 'vapour_mm', unitOption: 'vapourUnit', unit: 'mm' }),
  );
  const before = await engine.files();
  for (const change of [
    { mapping: { lat: 'nowhere' } },
    { channels: { '37V': '37H' } },
    { channels: { '37V': 'Ka' } },
  ])
    expect((await engine.changeReading([id], change))[0].status).toBe('refused');
  expect(await engine.files()).toEqual(before);
  await engine.changeReading([id], { channels: { '37V': '36.9V' }, remember: false });
  expect((await engine.reading(id)).channels).toContainEqual(
    expect.objectContaining({ readAs: '37V', ghz: 36.9 }),
  );
  expect(namesIn((await engine.changeReading([id], { channels: {} }))[0])).toEqual(namesIn(before[0]));
  await expect(engine.changeReading([id], { instrument: 'Nonesuch' })).rejects.toMatchObject({
    code: 'bad-option',
  });
});

test('a large table is read again from the drop, and after a reload asks for it', async () => {
  const file = csvFile(
    'big.csv',
    tmi[0].map((row) => ({ ...row, note: 'x'.repeat(4.1e6 / tmi[0].length) })),
  );
  const { id } = await addFile(file);
  expect((await engine.reading(id)).canChange).toBe(true);
  reload();
  await expect(engine.changeReading([id], { windUnit: 'knots' })).rejects.toThrow(/big.csv.*Drop it again/);
  await addFile(file);
  expect(await engine.changeReading([id], { windUnit: 'knots' })).toMatchObject([{ status: 'ok' }]);
});

describe('an exported mapping', () => {
  let json;
  beforeEach(async () => {
    await addFile(generic('obs', tmi)[0], { mapping: RIGHT, sensor: 'Mine' });
    json = await (await engine.exportMapping((await engine.mappings())[0].id)).text();
    freshWorkspace();
  });

  test.each(['with', 'after'])('serves files that it is dropped %s', async (order) => {
    const [files, mapping] = [generic('obs', tmi), new File([json], 'mapping.json')];
    const reports = await engine.addFiles(order === 'with' ? [...files, mapping] : files);
    if (order === 'after') await addFile(mapping);
    else expect(reports.map(({ status }) => status)).toEqual(Array(reports.length).fill('ok'));
    expect(await engine.sensors()).toMatchObject([{ label: 'Mine', files: files.length }]);
  });

  test.each([
    [{ version: 2 }, /newer Tiepoint/],
    [{ options: { colour: 'red' } }, /no option mapping.options.colour/],
  ])('is refused with %j', async (change, message) => {
    const file = new File([JSON.stringify({ ...JSON.parse(json), ...change })], 'mapping.json');
    expect(await addFile(file)).toMatchObject({ status: 'refused', message: expect.stringMatching(message) });
  });
});
