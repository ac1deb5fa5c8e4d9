import { beforeEach, describe, expect, test } from 'vitest';
import { addFile, engine } from '../support/engine';
import { addReference, cleanRun, csvFile, idsOf, orbits, PAIR, series, worstGapK } from './tables';

let clean, tmi, windsat;
beforeEach(async () => {
  [clean, { tmi, windsat }] = [await cleanRun(), await orbits()];
});

describe('one file for each band', () => {
  const only = (pattern) => (row) =>
    Object.fromEntries(
      Object.keys(row)
        .filter((key) => key.startsWith('tb_') && !pattern.test(key))
        .map((key) => [key, undefined]),
    );

  test('is joined, and gives the biases of the whole files', async () => {
    await addReference();
    // The low band comes as one file for all the orbits.
    const files = [
      ...series('low', [tmi.flat()], only(/10/)),
      ...series('mid', tmi, only(/19|21/)),
      ...series('high', tmi, only(/37|85/)),
    ];
    const reports = await engine.addFiles(files);
    expect(reports[1].joinedWith.sort()).toEqual(['high_0000.csv', 'low_0000.csv']);
    const run = await engine.calibrate(PAIR);
    expect([...reports, run].flatMap(({ warnings }) => warnings).join()).not.toMatch(/versions|merges/);
    expect([run.pairs, run.kept]).toEqual([clean.pairs, clean.kept]);
    expect(worstGapK(run, clean)).toBeLessThan(1e-6);
    expect(run.inputs.filter(({ role }) => role === 'target')).toHaveLength(files.length);

    await engine.removeFiles([reports[0].id]);
    expect((await engine.calibrate(PAIR)).channels.map(({ name }) => name)).not.toContain('10.65V');
  });

  test('takes the state from whichever band has it, and is corrected and exported whole', async () => {
    await addReference();
    const stateless = { sst_c: undefined, wind_ms: undefined, vapour_mm: undefined, cloud_mm: undefined };
    await engine.addFiles([
      ...series('low', tmi, (row) => ({ ...only(/10|19|21|37/)(row), ...stateless })),
      ...series('high', tmi, only(/85/)),
    ]);
    const lines = async (sensor) => (await (await engine.exportSensor(sensor)).text()).trim().split(/\r?\n/);
    const [header, ...rows] = await lines('TMI');
    expect(header.split(',')).toEqual(expect.arrayContaining(['tb_10.65V', 'tb_85.5H', 'vapour_mm']));
    expect(rows).toHaveLength(tmi.flat().length);
    const { sensor } = await engine.applyCorrection((await engine.calibrate(PAIR)).id, { kind: 'mean' });
    expect((await lines(sensor))[0]).toBe(header);
  });

  test('is not what a file with fewer channels is', async () => {
    const reports = await engine.addFiles([series('all', tmi)[0], series('some', tmi, only(/37/))[0]]);
    expect(reports[1].warnings.join()).toMatch(/two versions of one orbit/);
  });
});

describe('a table of profiles', () => {
  const LEVELS = [
    [1010, 0, 14],
    [850, 10, 8],
    [700, 18, 4],
    [500, 33, 1.5],
    [300, 59, 0.2],
    [100, 100, 0.003],
  ];
  const numbered = () => windsat.flat().map((row, id) => ({ ...row, id }));
  const inYear = (year) => (row) => ({ ...row, time: year + row.time.slice(4) });
  const profiles = (name, rows, more = () => ({})) =>
    csvFile(
      name,
      rows.flatMap((row) =>
        LEVELS.map(([pressure_hpa, colderK, specific_humidity_gkg]) => ({
          id: row.id,
          pressure_hpa,
          temperature_k: Number(row.sst_c || 20) + 272 - colderK,
          specific_humidity_gkg,
          ...more(row),
        })),
      ),
    );
  const join = async (...files) => {
    const reports = await engine.addFiles([csvFile('day.csv', numbered()), ...series('tmi', tmi), ...files]);
    expect(reports.filter(({ status }) => status !== 'ok')).toEqual([]);
    const { warnings } = await engine.matchUps(PAIR);
    return { reports, text: warnings.join(' '), isUsed: !/was not used/.test(warnings.join()) };
  };

  test('joins the swath of its name, whatever else has ids', async () => {
    const { text } = await join(
      profiles('day_profiles.csv', numbered()),
      csvFile('later.csv', numbered().map(inYear(2015))),
    );
    expect(text).not.toMatch(/profile/);
  });

  test.each([
    [
      'its name is that of another swath',
      () => [profiles('later_profiles.csv', numbered()), csvFile('later.csv', numbered().map(inYear(2015)))],
      /written for another swath/,
    ],
    [
      'its name gives another year',
      () => [profiles('era5_20150101_profiles.csv', numbered())],
      /name gives another date/,
    ],
    [
      'its own times are of another year',
      () => [profiles('p.csv', numbered().map(inYear(2015)), ({ time }) => ({ time }))],
      /another swath, time or place/,
    ],
    [
      'its own places are elsewhere',
      () => [profiles('p.csv', numbered(), ({ lon }) => ({ lat: 70, lon }))],
      /another swath, time or place/,
    ],
    [
      'its air is of another climate',
      () => [
        profiles(
          'p.csv',
          numbered().map((row) => ({ ...row, sst_c: -2 })),
        ),
      ],
      /lowest air is \d+ K from/,
    ],
  ])('is not joined when %s', async (_, files, message) => {
    const { text, isUsed } = await join(...files());
    expect([text, isUsed]).toEqual([expect.stringMatching(message), false]);
  });

  test('joins neither of two swaths that have its ids, until the user names one', async () => {
    const { reports, text, isUsed } = await join(
      csvFile('later.csv', numbered().map(inYear(2015))),
      profiles('p.csv', numbered()),
    );
    expect([text, isUsed]).toEqual([expect.stringMatching(/stand for different scenes/), false]);
    await engine.changeReading(idsOf(reports.slice(-1)), { swath: 'day.csv' });
    expect((await engine.matchUps(PAIR)).warnings.join()).not.toMatch(/profile/);
  });

  test('that has only its ids to go by is joined with a warning', async () => {
    expect(await join(profiles('p.csv', numbered()))).toMatchObject({
      isUsed: true,
      text: expect.stringMatching(/by id alone/),
    });
  });

  test('takes the answer to a question about its humidity', async () => {
    const file = profiles('p.csv', numbered().slice(0, 3), () => ({}));
    const asked = await addFile(
      new File([(await file.text()).replace('specific_humidity_gkg', 'q (parts)')], 'p.csv'),
    );
    const { option, choices } = asked.question;
    const { value } = choices.find(({ label }) => label.startsWith('g/kg'));
    expect(await engine.answerQuestion(asked.id, { [option]: value })).toMatchObject({
      status: 'ok',
      kind: 'ancillary',
    });
  });
});
