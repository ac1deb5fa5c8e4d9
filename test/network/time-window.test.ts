import { expect, test } from 'vitest';
import { engine } from '../support/engine';
import { tableFile } from './records';

/** Two pixels in one box of the Pacific, at each hour of one day. */
function day(sensor: string, date: string, offsetK: (hour: number) => number): File {
  const rows = Array.from({ length: 48 }, (_, row) => ({
    time: `${date}T${String(row >> 1).padStart(2, '0')}:30:00Z`,
    ...{ lat: -20.2 - (row % 2) / 2, lon: -140.5 + (row >> 1), eia: 53, tb_37V: 215 + offsetK(row >> 1) },
  }));
  return tableFile(sensor, rows);
}

test('start and end choose the boxes, and files of other days leave the run standing', async () => {
  await engine.addFiles([
    day('A', '2010-01-01', () => 0),
    day('B', '2010-01-01', (hour) => (hour < 12 ? 1 : 3)),
  ]);
  const pair = { reference: 'A', target: 'B', matching: 'any-surface' } as const;
  const [morning, evening] = [
    { end: '2010-01-01T12:00Z' },
    { start: '2010-01-01T12:00Z', end: '2010-01-01' },
  ];
  const runs = [
    await engine.calibrate({ ...pair, ...morning }),
    await engine.calibrate({ ...pair, ...evening }),
  ];
  expect(runs.map(({ kept, channels }) => [kept, channels[0].deltaK])).toEqual([
    [12, -1],
    [12, -3],
  ]);
  expect(await engine.match({ ...pair, ...morning })).toEqual({ pairs: 24 });

  await engine.addFiles([day('A', '2010-01-03', () => 0), day('B', '2010-01-03', () => 5)]);
  expect((await engine.calibrate({ ...pair, ...evening })).id).toBe(runs[1].id);
  expect((await engine.calibrate({ ...pair, start: '2010-01-02' })).channels[0].deltaK).toBe(-5);
  await expect(engine.calibrate({ ...pair, start: '2010-02-01' })).rejects.toMatchObject({
    code: 'no-match-ups',
  });
});
