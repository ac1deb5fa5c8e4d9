import { beforeEach, expect, test } from 'vitest';
import { heldFiles } from '../../src/engine/files/held-files';
import { edgeFiles } from '../../src/engine/workspace/edge-files';
import { engine } from '../support/engine';

/** One pixel each minute from `hour`, along the equator. */
function orbit(sensor, hour, tbK = 200, lastModified = 1) {
  const rows = [0, 1, 2].map(
    (minute) => `${sensor},2020-01-01T0${hour}:0${minute}:00Z,0,${minute - 150},${tbK}`,
  );
  return new File([['sensor,time,lat,lon,tb_37V', ...rows].join('\n')], 'orbit.csv', { lastModified });
}

const link = async (path, file, options = {}) =>
  (await engine.linkFiles([file], { paths: [path], ...options }))[0];
const ids = async () => (await engine.files()).map(({ id }) => id);
const PAIR = { reference: 'A', target: 'B' };

beforeEach(async () => {
  await engine.removeFiles(await ids());
  await engine.setStorageBudget(0);
});

test('an unchanged file is not read again, yet a new file is paired with it', async () => {
  expect(await link('/a', orbit('A', 1))).toMatchObject({ status: 'ok', stored: false });
  heldFiles.clear();
  await link('/b', orbit('B', 1));
  await expect(engine.match(PAIR)).rejects.toMatchObject({ code: 'files-needed' });
  // Of the same size and time, so that reading it would add a third file.
  expect(await link('/a', orbit('A', 2))).toBeUndefined();
  expect(await link('/a', orbit('A', 1), { knownOnly: true })).toBeUndefined();
  expect(await engine.match(PAIR)).toEqual({ pairs: 3 });
  expect(await ids()).toHaveLength(2);
  expect(await engine.linkedPaths()).toEqual(['/a', '/b']);
});

test('a reprocessed file replaces the old one, and a name used for new orbits does not', async () => {
  const first = await link('/latest', orbit('A', 1));
  expect(await link('/latest', orbit('A', 1, 200, 2))).toMatchObject({ status: 'duplicate', id: first.id });
  const reprocessed = await link('/latest', orbit('A', 1, 201, 3));
  expect(await ids()).toEqual([reprocessed.id]);
  const next = await link('/latest', orbit('A', 2, 201, 4));
  expect(await ids()).toEqual([reprocessed.id, next.id]);
});

test('a changed file is never read as the one that was taken in', async () => {
  await link('/a', orbit('A', 1));
  heldFiles.clear();
  await link('/b', orbit('B', 1));
  await link('/a', orbit('A', 1, 250, 2), { knownOnly: true });
  await expect(engine.match(PAIR)).rejects.toMatchObject({ code: 'files-needed' });
});

test('a file that was refused or removed is read again', async () => {
  const junk = new File(['junk'], 'junk.bin', { lastModified: 1 });
  await link('/junk', junk);
  expect(await link('/junk', junk)).toMatchObject({ status: 'refused' });
  await engine.removeFiles([(await link('/a', orbit('A', 1))).id]);
  expect(await link('/a', orbit('A', 1))).toMatchObject({ status: 'ok' });
});

test("the edges of a workspace are its ends, the partner's gaps, and sensors in no run", () => {
  const granule = (label, hour) => ({
    id: `${label}${hour}`,
    status: 'ok',
    swath: { sensor: { label } },
    start: new Date(Date.UTC(2020, 0, 1, hour)).toISOString(),
    end: new Date(Date.UTC(2020, 0, 1, hour, 59)).toISOString(),
  });
  const hours = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  const records = [
    ...hours.map((hour) => granule('A', hour)),
    ...hours.filter((hour) => hour !== 4).map((hour) => granule('B', hour)),
    granule('C', 2),
  ];
  const run = { settings: { maxMinutes: 15 }, legs: [{ reference: { label: 'A' }, target: { label: 'B' } }] };
  expect(edgeFiles(records, [run]).map(({ id }) => id)).toEqual([
    'A0',
    'A3',
    'A4',
    'A5',
    'A8',
    'B0',
    'B8',
    'C2',
  ]);
});
