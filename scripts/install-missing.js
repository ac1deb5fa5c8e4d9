// Plain JavaScript, since it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @type {(path: string) => any} */
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const locked = readJson('package-lock.json').packages;
const isInstalled = Object.keys(locked[''].devDependencies).every((name) => {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === locked[folder].version;
});

if (!isInstalled) {
  console.log('Installing dependencies.');
  // The flags undo what a global install from a git URL passes down.
  execSync(
    'npm ci --global=false --prefix . --include=dev --ignore-scripts --dry-run=false --no-audit --no-fund',
    {
      stdio: 'inherit',
    },
  );
}
