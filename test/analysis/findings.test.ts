import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findings } from '../../src/science/analysis/findings';
import { rankWarnings, WARNING_KINDS } from '../../src/science/analysis/rank-warnings';
import { departures, listChanges, settingChanges } from '../../src/science/analysis/setting-changes';
import type { RunChannel } from '../../src/science/calibration/run';
import { resolveSettings } from '../../src/science/calibration/settings';

const channel = (name: string, deltaK: number, uncertaintyK?: number, n = 100): RunChannel =>
  ({ name, deltaK, uncertaintyK, n }) as RunChannel;

test('the findings name what stands out, with its sense, and what is unknown', () => {
  const channels = [
    channel('10V', 0.5, 0.1),
    channel('19V', -1.2, 0.2),
    channel('21V', 1.5, 0.9),
    channel('37V', 0.3),
    channel('85V', NaN, NaN, 0),
  ];
  expect(findings({ channels })).toEqual([
    '2 of 4 channels differ from the reference by more than twice the uncertainty: 10V and 19V.',
    'Of these, 19V is furthest off. It reads 1.20 K too warm, ± 0.20 K.',
    'The least sure is 21V, at ± 0.90 K.',
    'The uncertainty of 37V is unknown.',
    'No bias could be found for 85V.',
  ]);
  expect(findings({ channels: [channels[2]] })).toEqual([expect.stringMatching(/^No channel differs/)]);
});

test('warnings are ranked, and an unknown one is never folded away', () => {
  const [routine, unknown, serious] = [
    '21V is a long step from 19V.',
    'New.',
    'The boxes all lie in one place.',
  ];
  expect(rankWarnings([routine, unknown, serious, routine])).toMatchObject([
    { text: serious, level: 'serious' },
    { text: unknown, level: 'attention' },
    { text: routine, level: 'routine' },
  ]);
});

test('every ranked phrase is still in some warning', () => {
  const source = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !path.endsWith('rank-warnings.ts'))
    .map((path) => readFileSync(`src/${path}`, 'utf8'))
    .join();
  expect(WARNING_KINDS.filter(({ phrase }) => !source.includes(phrase))).toEqual([]);
});

test('a run is named by what differs from the defaults, and by nothing else', () => {
  const pair = { reference: 'A', target: 'B' };
  const usual = resolveSettings(pair);
  const other = resolveSettings({ ...pair, maxKm: 20, start: '2020-01-01', model: { gases: 'R98' } });
  expect(departures(usual)).toEqual([]);
  expect(listChanges(departures(other))).toBe(
    'Distance, at most: 20 km; Start: 2020-01-01; Gases: Rosenkranz 1998',
  );
  expect(settingChanges(usual, { ...usual, via: undefined, start: undefined })).toEqual([]);
});
