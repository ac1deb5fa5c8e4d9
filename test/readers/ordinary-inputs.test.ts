import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { addFile, engine } from '../support/engine';
import { readSwath } from './reading';

const bytesOf = (name) => readFileSync(new URL(`../fixtures/inputs/${name}`, import.meta.url));
const EXPECTED = JSON.parse(bytesOf('expected.json'));
const having = (key) => EXPECTED.filter((entry) => key in entry);

async function drop(name) {
  const report = await addFile(new File([bytesOf(name)], name), {});
  expect(report.status, report.message).toBe('ok');
}

beforeEach(async () => engine.removeFiles((await engine.files()).map(({ id }) => id)));

test('every one of the 17 is tried', () => {
  expect(['swath', 'state', 'satellites'].flatMap(having)).toHaveLength(17);
});

test.each(having('swath'))('$file is read as dropped: $note', async ({ file, swath }) => {
  await drop(file);
  const { tb, scanTimeMs } = (await readSwath(bytesOf(file), {}, file)).channel(swath.channel);
  const valid = [...tb].filter(Number.isFinite);
  expect(valid).toHaveLength(swath.valid);
  expect(valid.reduce((sum, tbK) => sum + tbK) / valid.length).toBeCloseTo(swath.meanK, 2);
  expect(scanTimeMs[0]).toBe(Date.parse(swath.start));
});

test.each(having('state'))('$file is read as dropped: $note', async ({ file, state }) => {
  await drop(file);
  const read = await engine.stateAt({ time: '2011-10-11T00:00:00Z', latDeg: [0], lonDeg: [-150] });
  for (const [name, value] of Object.entries(state))
    expect(read[name][0], name).toEqual(value === null ? NaN : expect.closeTo(value, 2));
});

test.each(having('satellites'))('$file is read as dropped: $note', async ({ file, satellites }) => {
  await drop(file);
  const loaded = await engine.satellites();
  expect(loaded).toHaveLength(satellites);
  expect(loaded).toContainEqual({
    number: 39574,
    name: 'GPM-CORE',
    sensor: 'GMI',
    epoch: '2022-08-09T20:30:40.853Z',
  });
});
