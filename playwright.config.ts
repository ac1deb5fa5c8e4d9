import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './scripts/chromium';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  // A newcomer sees a failure soon, and a crowded CI machine is given time.
  timeout: process.env.CI ? 600_000 : 180_000,
  expect: { timeout: process.env.CI ? 120_000 : 25_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1360, height: 900 },
    launchOptions: chromiumLaunchOptions(),
    // It would copy the whole build for every test. offline.spec.ts turns it on.
    serviceWorkers: 'block',
  },
});
