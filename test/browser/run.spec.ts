import { execSync, spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { findOnPath } from '../../command/find-browser';
import { lacksShared, sharedPath, SKIP_REASON } from '../support/shared';
import { campaignPaths, truthK, WINDSAT_TO_TMI } from './campaign';
import { addFiles, expect, test } from './fixtures';
import { COMMAND, outputRows, outputText, pageTable, runCommand, startRun } from './running';

const SLOW = { tag: '@slow' };
const scratch = (...names) => test.info().outputPath(...names);
const succeeded = ({ status, stderr }) => expect(status, stderr).toBe(0);

function folderOf(name, paths) {
  mkdirSync(scratch(name), { recursive: true });
  for (const path of paths) copyFileSync(path, scratch(name, basename(path)));
  return scratch(name);
}

const processesUsing = (folder) =>
  execSync('ps -A -ww -o args', { encoding: 'utf8' })
    .split('\n')
    .filter((line) => line.includes(`--user-data-dir=${folder}`));

test.skip(lacksShared, SKIP_REASON);

test(
  "two calls with one sensor each give the page's tables, and list what was not used",
  SLOW,
  async ({ page }) => {
    const [windSat, tmi] = ['WindSat', 'TMI'].map((name) => campaignPaths(name).slice(0, 2));
    const [out, flags] = [scratch('out'), ['--workspace', scratch('work'), '--out', scratch('out')]];
    const first = await runCommand([...flags, ...windSat]);
    expect([first.status, first.stdout, readdirSync(out)]).toEqual([1, '', ['files.csv']]);
    expect(first.stderr).toContain('needs files from two sensors');

    const second = await runCommand([...flags, windSat[0], ...tmi, sharedPath('campaign', 'README.md')]);
    succeeded(second);
    expect(second.stderr).toMatch(/Not used: .*README\.md: \w/);
    expect(second.stdout).toMatch(/simulated data[^]*\n37V +\+\d\.\d\d +\d\.\d\d +\d+\n/);
    expect(outputRows(out, 'files.csv').map(({ status }) => status)).toEqual([
      'known',
      'ok',
      'ok',
      'refused',
    ]);
    expect(readdirSync(out).map((name) => name.replace(/-tmi.*\./, '.'))).toEqual([
      ...['biases.csv', 'correction.nc', 'files.csv', 'report.html', 'settings.json', 'tiepoints.csv'],
    ]);
    await addFiles(page, [...windSat, ...tmi]);
    for (const table of ['biases', 'tiepoints'])
      expect(outputText(out, `${table}.csv`)).toBe(await pageTable(page, [WINDSAT_TO_TMI], table));
  },
);

test('a wrong call, a missing path, a bad setting and no browser give status 2', SLOW, async () => {
  const [orbit] = campaignPaths('TMI');
  writeFileSync(scratch('bad.json'), '{ "maxMinutes": -1 }');
  const calls = [
    [['--fast', orbit], /Usage/],
    [[scratch('absent')], /absent: It does not exist/],
    [['--settings', scratch('bad.json'), orbit], /bad\.json: .*maxMinutes/],
    [[orbit], /^[^\n]*install Chromium[^\n]*\n$/, { TIEPOINT_CHROMIUM: scratch('absent') }],
  ];
  for (const [args, message, env] of calls) {
    const { status, stdout, stderr } = await runCommand(['--out', scratch('out'), ...args], {
      env: { ...process.env, ...env },
    });
    expect([status, stdout, existsSync(scratch('out', 'biases.csv'))]).toEqual([2, '', false]);
    expect(stderr).toMatch(message);
  }
});

test(
  "halves, the manual's GNU parallel recipe and an interrupted call all give one call's result",
  SLOW,
  async ({ page }) => {
    test.setTimeout(900_000);
    const ancillary = sharedPath('samples', 'grib', 'gfs_20111008_f072_complex.grib2');
    const paths = campaignPaths('WindSat', 'TMI');
    // Orbit 100 is split, so that some match-ups lie across the halves.
    const isEarly = (path) => /00009\d|TMI\.000100/.test(path);
    const halves = [
      folderOf('orbits/early', [...paths.filter(isEarly), ancillary]),
      folderOf(
        'orbits/late',
        paths.filter((path) => !isEarly(path)),
      ),
    ];
    succeeded(await runCommand(['--out', scratch('whole'), scratch('orbits')]));
    const whole = outputText(scratch('whole'));
    for (const { channel, delta_k: deltaK } of outputRows(scratch('whole')))
      expect(Math.abs(deltaK - truthK('TMI')[channel])).toBeLessThan(0.15);

    await test.step('halves, with no copy of an original', async () => {
      for (const half of halves)
        succeeded(await runCommand(['--workspace', scratch('work'), '--out', scratch('halves'), half]));
      expect(outputText(scratch('halves'))).toBe(whole);
      const sizes = new Set([...paths, ancillary].map((path) => readFileSync(path).length));
      const stored = execSync('find . -type f -exec wc -c {} +', { cwd: scratch('work'), encoding: 'utf8' });
      expect(
        stored
          .trim()
          .split('\n')
          .filter((line) => sizes.has(parseInt(line))),
      ).toEqual([]);
    });

    await test.step('Ctrl-C, a kill, and a second call meanwhile', async () => {
      const [work, out] = [scratch('stopped-work'), scratch('stopped')];
      const args = ['--workspace', work, '--out', out, scratch('orbits')];
      for (const [signal, step, status] of [
        ['SIGINT', 'Files: ', 130],
        ['SIGKILL', 'Pairing pixels', null],
      ]) {
        const { child, printed, ended } = startRun(args);
        // Held still, so that it cannot finish before the signal.
        await new Promise((resolve) => {
          const watch = () =>
            printed.stderr.includes(step) &&
            resolve(child.stderr.off('data', watch) && child.kill('SIGSTOP'));
          child.stderr.on('data', watch);
        });
        expect(processesUsing(work)).not.toEqual([]);
        expect(await runCommand(args)).toMatchObject({
          status: 2,
          stderr: expect.stringContaining('in use'),
        });
        child.kill(signal);
        child.kill('SIGCONT');
        expect((await ended).status).toBe(status);
        await expect.poll(() => processesUsing(work)).toEqual([]);
        expect(readdirSync(out)).toEqual([]);
      }
      const resumed = await runCommand(args);
      expect(resumed.stderr).toContain('0 new, 9 skipped');
      expect(outputText(out)).toBe(whole);
    });

    await test.step('shards, joined where the originals are gone', async () => {
      if (!findOnPath(['parallel']))
        execSync('apt-get update && apt-get install -y parallel', { stdio: 'inherit' });
      const [, sharding, joining] = /```sh\n(.*\| parallel .*)\n(.*)\n/.exec(
        readFileSync('docs/command.md', 'utf8'),
      );
      mkdirSync(scratch('bin'));
      symlinkSync(COMMAND, scratch('bin', 'tiepoint'));
      const env = { ...process.env, HOME: scratch(), PATH: scratch('bin') + delimiter + process.env.PATH };
      const shell = (line) => spawnSync(line, { shell: true, cwd: scratch(), env, encoding: 'utf8' });
      succeeded(shell(sharding));
      const boxesOf = (name) => outputRows(scratch(name))[0].n;
      expect(boxesOf('months/early') + boxesOf('months/late')).toBeLessThan(boxesOf('whole'));
      rmSync(scratch('orbits'), { recursive: true });
      succeeded(shell(joining));
      expect(outputText(scratch('results'))).toBe(whole);
    });

    await addFiles(
      page,
      ['early', 'late'].map((name) => scratch('shards', `${name}.zip`)),
    );
    expect(await pageTable(page, [WINDSAT_TO_TMI])).toBe(whole);
  },
);

test(
  'a file that needs an answer is listed, and takes it from a mapping saved on the page',
  SLOW,
  async ({ page }) => {
    const [windSat, tmi] = ['WindSat', 'TMI'].map((name) => campaignPaths(name).slice(0, 2));
    const orbits = folderOf('orbits', tmi);
    const odd = windSat.map((path, at) => {
      const text = gunzipSync(readFileSync(path)).toString().replace(',lat,', ',north_of_equator,');
      writeFileSync(join(orbits, `odd-${at}.csv`), text);
      return join(orbits, `odd-${at}.csv`);
    });
    const args = ['--workspace', scratch('work'), '--out', scratch('out'), orbits];
    const first = await runCommand(args);
    expect(first.status).toBe(1);
    expect(first.stderr).toMatch(/Not used: .*odd-1\.csv: No column was found for lat.*mapping/);

    await addFiles(page, odd, { mapping: { lat: 'north_of_equator' } });
    await addFiles(page, tmi);
    const saved = await page.evaluate(async () => {
      const [{ id }] = await window.tiepoint.mappings();
      return (await window.tiepoint.exportMapping(id)).text();
    });
    writeFileSync(scratch('mapping.json'), saved);
    succeeded(await runCommand([...args, scratch('mapping.json')]));
    const biases = (table) => Papa.parse(table, { header: true }).data.map(({ delta_k: deltaK }) => deltaK);
    expect(biases(outputText(scratch('out')))).toEqual(biases(await pageTable(page, [WINDSAT_TO_TMI])));
  },
);
