import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { json2satrec, sgp4, twoline2satrec } from 'satellite.js';
import { expect, test } from 'vitest';
import { openFile } from '../../src/formats/readers/open-file';
import { FileError } from '../../src/formats/readers/reader';
import { refusalOf } from './reading';

const textOf = (name) => readFileSync(new URL(`../fixtures/inputs/${name}`, import.meta.url), 'utf8');
const SETS = JSON.parse(textOf('elements.json'));
const open = (text) => openFile(new Blob([text]), 'elements');
const each = (write) => SETS.map((set) => write(Object.entries(set))).join('\n');

const FORMS = {
  CSV: textOf('elements.csv'),
  'CSV as it is typed': textOf('elements.csv')
    .replace(/.*/, (header) => header.toLowerCase())
    .replaceAll(',', ', ')
    .replace(/\r?\n/g, (_, at) => (at % 2 ? '\r\n' : '\n')),
  'CSV from a spreadsheet': `\ufeff${textOf('elements.csv').replace(/\r?\n/g, '\r\n').replaceAll(',', ';')}`,
  'JSON of strings': JSON.stringify(
    SETS,
    (_, value) => (typeof value === 'number' ? String(value) : value),
    2,
  ),
  KVN: each(
    (pairs) =>
      `CCSDS_OMM_VERS = 2.0\n${pairs.map(([key, value]) => `${key.padEnd(20)} = ${value}`).join('\n')}\n`,
  ),
  XML: `<?xml version="1.0"?>\n<ndm>${each(
    (pairs) =>
      `<omm id="CCSDS_OMM_VERS" version="2.0">${pairs.map(([key, value]) => `<${key}>${value}</${key}>`).join('')}</omm>`,
  )}</ndm>`,
};

test('the orbits are within 10 m of those that satellite.js takes from the same messages, a week on', async () => {
  const sets = [...SETS, { ...SETS[0], NORAD_CAT_ID: 270001, BSTAR: -0.0000999999, MEAN_MOTION_DOT: -2e-6 }];
  const { text } = await open(JSON.stringify(sets));
  const lines = text.split('\n');
  sets.forEach((set, i) => {
    const records = [twoline2satrec(lines[3 * i + 1], lines[3 * i + 2]), json2satrec(set)];
    const [ours, theirs] = records.map((record) => sgp4(record, 7 * 1440).position);
    expect(Math.hypot(ours.x - theirs.x, ours.y - theirs.y, ours.z - theirs.z)).toBeLessThan(0.01);
    expect(records[0].jdsatepoch).toBeCloseTo(records[1].jdsatepoch, 7);
  });
  expect(lines.at(-1)).toMatch(/^2 T0001 /);
  expect((await open(text)).text).toBe(text);
});

test.each(Object.entries(FORMS))('%s gives the same elements', async (_, text) => {
  expect((await open(text)).text).toBe((await open(JSON.stringify(SETS))).text);
});

test.each([
  [{ MEAN_MOTION: 'fast' }, /Set 2 has "fast" as its MEAN_MOTION/],
  [{ INCLINATION: null }, /Set 2 has no INCLINATION/],
  [{ EPOCH: '2022-13-01T00:00:00' }, /EPOCH/],
  [{ MEAN_ELEMENT_THEORY: 'DSST' }, /"DSST".*SGP4/],
  [{ TIME_SYSTEM: 'TAI' }, /"TAI".*UTC/],
])('%j is refused', async (change, message) => {
  expect((await refusalOf(JSON.stringify([SETS[0], { ...SETS[1], ...change }]))).message).toMatch(message);
});

test('a number too high for two lines leaves that satellite out, and says so', async () => {
  const { text, warnings } = await open(JSON.stringify([SETS[0], { ...SETS[1], NORAD_CAT_ID: 799500001 }]));
  expect([text.split('\n').length, warnings[0]]).toEqual([3, expect.stringMatching(/over 339999/)]);
});

test('damage gives elements or a refusal', async () => {
  const damage = fc.tuple(
    fc.constantFrom(...Object.values(FORMS)),
    fc.nat(3000),
    fc.nat(40),
    fc.string({ maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(damage, async ([text, at, cut, put]) => {
      const outcome = await open(text.slice(0, at) + put + text.slice(at + cut)).catch((error) => error);
      if (!(outcome instanceof FileError)) expect((await open(outcome.text)).text).toBe(outcome.text);
    }),
    { seed: 1, numRuns: 200 },
  );
});
