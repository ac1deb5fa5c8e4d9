import { execSync } from 'node:child_process';
import { findChromium } from './chromium';
import { canUseApt, installWithApt } from './debian';

if (!findChromium()) {
  console.log(`No Chromium found: installing ${canUseApt() ? "Debian's package" : "Playwright's build"}.`);
  if (canUseApt()) installWithApt('chromium');
  else execSync('npx playwright install chromium', { stdio: 'inherit' });
}
console.log(`Browser tests use ${findChromium()}`);
