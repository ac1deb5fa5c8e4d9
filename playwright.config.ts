import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './scripts/chromium';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  timeout: 240_000,
  expect: { timeout: 60_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { viewport: { width: 1360, height: 900 }, launchOptions: chromiumLaunchOptions() },
});
