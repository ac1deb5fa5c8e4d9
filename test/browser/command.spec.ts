import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { lacksShared, sharedPaths, SKIP_REASON } from '../support/shared';
import { campaignPaths } from './campaign';
import { addFiles } from './fixtures';
import { outputRows, outputText, pageTable, runCommand } from './running';

const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** The path is sent as written, which `fetch` would not do. */
const statusOf = (port, path) =>
  new Promise((resolve) =>
    get({ host: '127.0.0.1', port, path }, (reply) => resolve(reply.resume().statusCode)),
  );

const SOURCES = {
  'npm pack': (folder) =>
    join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder]).trim().split('\n').at(-1)),
  'a git URL': () => `git+file://${process.cwd()}`,
};

async function expectThePagesNumbers(page, command, folder) {
  const settings = join(folder, 'settings.json');
  writeFileSync(settings, '{ "maxMinutes": 30 }');
  const jobs = [
    {
      paths: campaignPaths('WindSat', 'TMI', 'AMSRE'),
      flags: ['--reference', 'WindSat'],
      calibrations: [
        { reference: 'WindSat', target: 'TMI' },
        { reference: 'WindSat', target: 'AMSR-E', via: 'TMI' },
      ],
    },
    {
      paths: sharedPaths('samples/sounders', /SAPHIR|NOAA19/),
      flags: ['--reference', 'SAPHIR', '--settings', settings],
      calibrations: [{ reference: 'SAPHIR', target: 'MHS', maxMinutes: 30 }],
    },
  ];
  const linesOf = (table) => table.split('\n').sort();
  for (const { paths, flags, calibrations } of jobs) {
    const { status, stderr } = await runCommand([...flags, '--out', 'out', ...paths], {
      command,
      cwd: folder,
    });
    expect(status, stderr).toBe(0);
    const out = join(folder, 'out');
    expect(outputRows(out).filter(({ n }) => n > 0).length).toBeGreaterThanOrEqual(3);
    await addFiles(page, paths);
    expect(linesOf(outputText(out))).toEqual(linesOf(await pageTable(page, calibrations)));
  }
}

for (const [name, source] of Object.entries(SOURCES)) {
  test(
    `installed from ${name}, the command serves the page and nothing else, and gives its numbers`,
    { tag: '@slow' },
    async ({ page }) => {
      test.skip(name === 'a git URL' && !existsSync('.git'), 'Skipped: this copy is not a git checkout.');
      test.setTimeout(600_000);
      const folder = mkdtempSync(join(tmpdir(), 'tiepoint-install-'));
      run('npm', ['install', '--global', '--install-links', '--prefix', folder, source(folder)], folder);
      const command = join(folder, 'bin/tiepoint');
      const server = spawn(command, ['--port', '0', '--no-open'], { cwd: folder });
      try {
        const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(await once(server.stdout, 'data')));
        const policy = (await page.goto(url)).headers()['content-security-policy'];
        expect(policy).toContain("script-src 'self' 'wasm-unsafe-eval';");
        await expect(page.getByRole('button', { name: 'Load example' })).toBeEnabled();
        for (const path of ['/package.json', '/../package.json', '/%2e%2e/package.json', '/assets/']) {
          expect(await statusOf(port, path), path).toBe(404);
        }
        expect(() => run(command, ['--port', port, '--no-open'])).toThrow(/in use/);
        expect(() => run(command, ['--port', 'many'])).toThrow(/whole number/);
        test.skip(lacksShared, SKIP_REASON);
        await expectThePagesNumbers(page, command, folder);
      } finally {
        server.kill();
        rmSync(folder, { recursive: true });
      }
    },
  );
}
