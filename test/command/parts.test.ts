import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { chooseSensors } from '../../command/calibrate-targets';
import { Drafts } from '../../command/drafts';
import { findBrowser, noBrowserMessage } from '../../command/find-browser';
import { readFlags } from '../../command/flags';
import { listInputs } from '../../command/input-paths';
import { Progress } from '../../command/progress';
import { readSettings } from '../../command/settings-file';
import { openWorkspace } from '../../command/workspace-folder';
import { WrongCall } from '../../command/wrong-call';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'tiepoint-test-'))));
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function written(name, content = '', options = {}) {
  const path = join(folder, name);
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, content, options);
  return path;
}

test.each([
  [['orbits'], /--out/],
  [['--out', 'o'], /files or folders/],
  [['--out', 'o', '--example', 'orbits'], /takes no files/],
  [['--out', 'o', ''], /empty/],
  [['--out', 'o', '--port', '1', 'orbits'], /--port/],
  [['--out', 'o', '--period', 'orbit', 'orbits'], /day, week, month/],
  [['--out', 'o', '--workers', '0', 'orbits'], /1 to 8/],
  [['--out', 'o', '--reference', 'A', '--target', 'A', 'orbits'], /both/],
])('%j is a wrong call', (args, message) => {
  expect(() => readFlags(args)).toThrow(WrongCall);
  expect(() => readFlags(args)).toThrow(message);
});

test.each([
  [{}, {}, 'GMI V7', ['TMI V7', 'Mine']],
  [{ reference: 'tmi' }, {}, 'TMI V7', ['GMI V7', 'Mine']],
  [{ targets: ['GMI', 'GMI V7'] }, {}, 'TMI V7', ['GMI V7']],
  [{}, { reference: 'Mine', target: 'TMI' }, 'Mine', ['TMI V7']],
  [{ reference: 'TMI' }, { reference: 'Mine', target: 'TMI' }, 'TMI V7', ['GMI V7', 'Mine']],
  [{ targets: ['GMI'] }, { reference: 'Mine', target: 'TMI' }, 'Mine', ['GMI V7']],
  [{}, { reference: 'Absent' }, 'Absent', ['GMI V7', 'TMI V7', 'Mine']],
])('flags %j and settings %j choose %s for %j', (flags, settings, reference, targets) => {
  const sensors = [
    { label: 'GMI V7', instrument: 'GMI' },
    { label: 'TMI V7', instrument: 'TMI' },
    { label: 'Mine' },
  ];
  expect(chooseSensors({ targets: [], ...flags }, settings, sensors)).toEqual({ reference, targets });
});

test('folders are listed to any depth, once, without hidden files or outputs', () => {
  const files = [written('a/deep/2.h5'), written('b.h5')];
  written('.partial');
  written('out/biases.csv');
  symlinkSync(folder, join(folder, 'a/loop'));
  symlinkSync(join(folder, 'gone'), join(folder, 'broken'));
  expect(listInputs([folder, files[1]], [join(folder, 'out')])).toEqual({
    files,
    faults: [{ path: join(folder, 'broken'), message: 'It does not exist.' }],
  });
  expect(() => listInputs([join(folder, 'gone')], [])).toThrow(WrongCall);
});

test("settings are the page's file or bare options, in any encoding, and nothing else", () => {
  const settings = { maxMinutes: 30 };
  const ofPage = JSON.stringify({ format: 'tiepoint-settings', version: 1, settings });
  for (const content of [
    ofPage,
    Buffer.from(`\ufeff${ofPage}`, 'utf16le'),
    `\ufeff${JSON.stringify(settings)}`,
  ])
    expect(readSettings(written('s.json', content)).settings).toEqual(settings);
  for (const content of ['', '[]', 'null', '{"format":"tiepoint-tuning"}', ofPage.slice(0, -1)])
    expect(() => readSettings(written('s.json', content))).toThrow(WrongCall);
});

test('the browser comes from the setting before PATH, and its absence takes one line', () => {
  const [onPath, chosen] = ['bin/microsoft-edge', 'mine'].map((name) => written(name, '', { mode: 0o755 }));
  vi.stubEnv('PATH', join(folder, 'bin')).stubEnv('TIEPOINT_CHROMIUM', '');
  expect(findBrowser()).toBe(onPath);
  vi.stubEnv('TIEPOINT_CHROMIUM', chosen);
  expect(findBrowser()).toBe(chosen);
  vi.stubEnv('TIEPOINT_CHROMIUM', folder);
  expect(findBrowser()).toBeUndefined();
  expect(noBrowserMessage()).toMatch(/^[^\n]*install Chromium[^\n]*$/);
});

test('a lock binds while its holder lives, or was touched lately from another machine', async () => {
  const lockedBy = (holder) => written('tiepoint.lock', JSON.stringify(holder));
  lockedBy({ pid: process.ppid, host: hostname() });
  await expect(openWorkspace(folder)).rejects.toThrow(/in use/);
  lockedBy({ pid: spawnSync(process.execPath, ['--version']).pid, host: hostname() });
  (await openWorkspace(folder)).close();
  const lock = lockedBy({ pid: 1, host: 'another-machine' });
  await expect(openWorkspace(folder)).rejects.toThrow(/in use.*another-machine/);
  utimesSync(lock, 0, Date.now() / 1000 - 300);
  (await openWorkspace(folder)).close();
  expect(readdirSync(folder)).toEqual(['tiepoint-folder.json']);
});

test('a workspace of a newer version is refused, and left unlocked', async () => {
  written('tiepoint-folder.json', '{"format":"tiepoint-folder","version":2}');
  await expect(openWorkspace(folder)).rejects.toThrow(/newer Tiepoint/);
  expect(readdirSync(folder)).toEqual(['tiepoint-folder.json']);
});

test('outputs appear together, and one that fails halfway leaves nothing', async () => {
  async function* breaking() {
    yield Buffer.from('half');
    throw new Error('broken');
  }
  const drafts = new Drafts();
  await drafts.write(join(folder, 'a.csv'), 'whole');
  await expect(drafts.write(join(folder, 'b.csv'), breaking())).rejects.toThrow('broken');
  expect(existsSync(join(folder, 'a.csv'))).toBe(false);
  drafts.discard();
  expect(readdirSync(folder)).toEqual([]);
});

test('progress is a bar on a terminal, and a plain line for each step in a log', () => {
  const shown = (isTTY) => {
    let text = '';
    const progress = new Progress({ isTTY, columns: 60, write: (part) => (text += part) });
    for (const [step, fraction] of [
      ['Reading', 0],
      ['Reading', 0.5],
      ['Pairing \x1b[2J', 0],
    ])
      progress.show(step, fraction);
    return text;
  };
  expect(shown(false)).toBe('Reading\nPairing ?[2J\n');
  expect(shown(true)).toContain('\r[############------------]  50% Reading');
  expect(shown(true)).not.toContain('\n');
});
