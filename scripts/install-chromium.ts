import { execSync } from 'node:child_process';
import { findOnPath } from '../command/find-browser';
import { findChromium } from './chromium';

if (!findChromium()) {
  const useDebian = process.getuid?.() === 0 && findOnPath(['apt-get']) !== undefined;
  console.log(`No Chromium found: installing ${useDebian ? "Debian's package" : "Playwright's build"}.`);
  execSync(useDebian ? 'apt-get update && apt-get install -y chromium' : 'npx playwright install chromium', {
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
console.log(`Browser tests use ${findChromium()}`);
