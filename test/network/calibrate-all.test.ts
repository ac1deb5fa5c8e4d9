import { beforeAll, expect, test } from 'vitest';
import { engine } from '../support/engine';
import { meeting } from './meetings';

const OPTIONS = { reference: 'R', method: 'double-difference', period: 'day' } as const;
const TRUTH_K = { A: -1, B: 2, Far: -0.5, Lone: -3 };

const add = async (...meetings: Parameters<typeof meeting>[]): Promise<void> => {
  for (const one of meetings) await engine.addFiles(await meeting(...one));
};

beforeAll(() =>
  add(
    [0, 1, { R: 0, A: 1 }],
    [0, 3, { R: 0, B: -2 }],
    [0, 5, { A: 1, B: -2 }],
    [0, 7, { B: -2, Far: 0.5 }],
    [0, 9, { Lone: 3 }],
  ),
);

test('every sensor is reached: directly, through others or by state', async () => {
  const { rows, loops } = await engine.calibrateAll(OPTIONS);
  expect(rows.map(({ target, channel }) => `${target} ${channel}`)).toEqual(
    Object.keys(TRUTH_K).flatMap((target) =>
      ['18.7V', '18.7H', '36.5V', '36.5H'].map((name) => `${target} ${name}`),
    ),
  );
  for (const { target, deltaK, uncertaintyK, single, start } of rows) {
    expect(Math.abs(deltaK - TRUTH_K[target]), target).toBeLessThan(0.15);
    expect(uncertaintyK).toBeLessThanOrEqual(single.uncertaintyK);
    expect(start).toBe('2020-01-01T00:00:00.000Z');
  }
  expect([...new Set(rows.map(({ route }) => route))]).toEqual([
    'directly',
    'directly and through A',
    'through B',
    'by state',
  ]);
  expect(loops.flatMap(({ channels }) => channels.map(({ standsOut }) => standsOut))).toEqual(
    Array(4).fill(false),
  );
  const runs = await engine.runs();
  for (const { runId, target } of rows)
    expect(runs.find(({ id }) => id === runId).settings).toMatchObject({ reference: 'R', target });
});

test('a named target is reached through sensors that are not named', async () => {
  const { rows } = await engine.calibrateAll({ ...OPTIONS, targets: ['Far'] });
  expect(rows.map(({ target, route }) => [target, route])).toEqual(Array(4).fill(['Far', 'through B']));
});

test('a new day leaves the old one standing, and a fault in one link opens its loop', async () => {
  const [before, runs] = [await engine.calibrateAll(OPTIONS), await engine.runs()];
  await add([2, 1, { R: 0, A: 1 }], [2, 3, { R: 0, B: -2 }], [2, 5, { A: 1, B: -1 }]);
  const after = await engine.calibrateAll(OPTIONS);
  expect(after.rows.filter(({ start }) => start < '2020-01-02')).toEqual(before.rows);
  expect((await engine.runs()).length - runs.length).toBe(3);
  for (const { closureK, standsOut } of after.loops[1].channels) {
    expect(Math.abs(closureK + 1)).toBeLessThan(0.2);
    expect(standsOut).toBe(true);
  }
  expect(after.warnings[0]).toMatch(/^A loop does not close in 1 of 2 periods: R → A → B differs from R → B/);
  for (const { target, deltaK, uncertaintyK } of after.rows)
    expect(Math.abs(deltaK - TRUTH_K[target])).toBeLessThan(2 * uncertaintyK + 0.1);
  expect(
    (await engine.calibrateAll({ ...OPTIONS, start: '2020-01-03' })).rows.filter(({ n }) => n > 0),
  ).toHaveLength(8);
});

test('the table goes into a CSV, its own report and its runs’ reports, even after a run was deleted', async () => {
  await engine.removeRun((await engine.calibrateAll(OPTIONS)).rows[0].runId);
  const { id, rows } = await engine.calibrateAll(OPTIONS);
  const [header, ...lines] = (await (await engine.exportConstellation(id, 'biases')).text())
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  expect(new Set(header).size).toBe(header.length);
  expect(lines.map((cells) => Number(cells[header.indexOf('delta_k')]))).toEqual(
    rows.map(({ deltaK }) => expect.closeTo(deltaK, 5)),
  );
  for (const report of [engine.exportConstellation(id, 'report'), engine.exportReport(rows[0].runId)])
    expect(await (await report).text()).toMatch(/<h3>Lone<\/h3>.*by state.*Closure of the loops/s);
});

test('wrong options are refused, and so is a network with no link', async () => {
  for (const [wrong, code] of [
    [{ targets: ['R'] }, 'bad-option'],
    [{ targets: [] }, 'bad-option'],
    [{ screens: { targetBoundsK: { '37V': 250 } } }, 'bad-option'],
    [{ targets: ['Nobody'] }, 'not-found'],
    [{ start: '2021-01-01' }, 'no-match-ups'],
    [{ targets: ['Lone'], matching: 'any-surface', end: '2020-01-01T00:30Z' }, 'no-match-ups'],
  ] as [object, string][])
    await expect(engine.calibrateAll({ ...OPTIONS, ...wrong })).rejects.toMatchObject({ code });
});
