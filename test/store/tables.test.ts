import fc from 'fast-check';
import { expect, it } from 'vitest';
import { arrowToTable, stackedFromArrow, stackedToArrow, tableToArrow } from '../../src/formats/arrow';
import { encodeSwath, openDecodedSwath } from '../../src/store/decoded-swath';
import { nestedFromArrow, nestedToArrow } from '../../src/store/nested-table';
import { profilesFromTable, profilesToTable } from '../../src/store/profile-table';
import { swathOfRows } from '../support/swaths';

it('gives a nested table back with its types, missing values and shared columns', () => {
  const angles = Float32Array.of(53, NaN);
  const value = { n: NaN, label: 'a.b', channels: [{ angles }, { angles }], flags: Uint8Array.of(1, 2) };
  const back = nestedFromArrow(nestedToArrow(value));
  expect(back).toEqual(value);
  expect(back.channels[0].angles).toBe(back.channels[1].angles);
  expect(nestedFromArrow(nestedToArrow({ none: new Float64Array() }))).toEqual({ none: new Float64Array() });
});

it('gives stacked columns back under their names', () => {
  const table = { 'sum:a,b': Float64Array.of(1, NaN, 3), '2': Float64Array.of(4, 5, -0) };
  expect(stackedFromArrow(stackedToArrow(table))).toEqual(table);
});

it('gives each box its own profile back', () => {
  const profile = (...zKm) => ({
    zKm: Float32Array.from(zKm),
    pHpa: Float32Array.from(zKm),
    tK: Float32Array.from(zKm),
    rhoGm3: Float32Array.from(zKm),
  });
  const profiles = [undefined, profile(0, 1, 2), profile(0, 5), undefined];
  expect(profilesFromTable(arrowToTable(tableToArrow(profilesToTable(profiles))), 4)).toEqual(profiles);
});

it('reads any run of scans from a stored swath as from the decoded one', async () => {
  const count = 70_000;
  const swath = swathOfRows(
    'A',
    Array.from({ length: count }, (_, i) => ({ minutes: i, lat: i % 80, lon: i % 170, '37V': i })),
  );
  const { blob, layout } = encodeSwath(swath.decoded);
  const stored = openDecodedSwath(swath.info, blob, layout);
  const starts = fc.oneof(fc.integer({ min: 0, max: count - 1 }), fc.constantFrom(0, 32_700, 32_768, 65_535));
  const property = fc.asyncProperty(starts, fc.integer({ min: 1, max: 300 }), async (start, length) => {
    const scans = { start, end: Math.min(count, start + length) };
    expect(await stored.block(0, scans)).toEqual(await swath.block(0, scans));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

it('writes neighbouring columns that share their memory', () => {
  const values = Float64Array.of(1, 2, 3, 4, 5);
  const table = { a: values.subarray(0, 4), b: values.subarray(0, 4), c: values.subarray(1) };
  expect(arrowToTable(tableToArrow(table))).toEqual(table);
});
