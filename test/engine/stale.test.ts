// A file that is read in another way must never bring back the run that was made with the first reading.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { addFile, engine } from '../support/engine';

const DAY_MS = 86_400_000;

let settings, startMs;
beforeAll(async () => {
  await addFile(new File([readFileSync('test/fixtures/workspace-v1.zip')], 'workspace-v1.zip'));
  [{ settings }] = await engine.runs();
  startMs = Date.parse((await engine.files()).find(({ kind }) => kind === 'swath').start);
});

async function runWith(file, options) {
  const report = await addFile(file, options);
  expect(report.status, report.message).toBe('ok');
  const run = await engine.calibrate(settings);
  await engine.removeFiles([report.id]);
  return run;
}

test('a profile table whose unit is corrected gives a new run', async () => {
  const rows = [
    'id,pressure,temperature,relative_humidity_pct',
    '7,1010,20,70',
    '7,850,10,60',
    '7,700,0,50',
    '7,500,-15,30',
    '7,300,-40,20',
  ];
  const table = new File([rows.join('\n')], 'profiles.csv');
  const wrong = await runWith(table, { airTempUnit: 'F' });
  const right = await runWith(table, { airTempUnit: 'C' });
  expect(right.id).not.toBe(wrong.id);
  expect((await runWith(table, { airTempUnit: 'C' })).id).toBe(right.id);
});

test('a daily map whose name is corrected to the right day gives a new run', async () => {
  const tenthsOfHour = Math.round((startMs % DAY_MS) / 360_000);
  const pass = [tenthsOfHour, 180, 35, 40, 100, 15, 0, 45, 60];
  const maps = [...pass, ...pass].map((byte) =>
    new Uint8Array(720 * 1440).fill(byte).fill(255, 0, 1440 * 90),
  );
  const named = (ms) =>
    new File(maps, `wsat_${new Date(ms).toISOString().slice(0, 10).replaceAll('-', '')}v7.0.1`);
  const usesMap = ({ legs }) => JSON.stringify(legs[0].coverage).includes('wsat_');
  expect(usesMap(await runWith(named(startMs + 30 * DAY_MS)))).toBe(false);
  expect(usesMap(await runWith(named(startMs)))).toBe(true);
});
