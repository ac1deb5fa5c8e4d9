import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import { serve } from '../bin/serve.js';
import { chromiumLaunchOptions } from '../scripts/chromium';
import type {} from '../src/workbench/tiepoint';

export interface Browsing {
  page: Page;
  /** The folder by which the browser's processes are known. */
  profile: string;
}

/** The built page in a fresh profile on disk: a private window would keep its store in memory. */
export async function inBrowser<T>(work: (browsing: Browsing) => Promise<T>, query = ''): Promise<T> {
  const site = await serve(process.env.TIEPOINT_DIST ?? 'dist', 0);
  const profile = mkdtempSync(join(tmpdir(), 'tiepoint-bench-'));
  const context = await chromium.launchPersistentContext(profile, {
    ...chromiumLaunchOptions(),
    viewport: { width: 1360, height: 900 },
  });
  try {
    const [page] = context.pages();
    page.setDefaultTimeout(0);
    // tsx wraps named functions in a helper, which the page would otherwise lack.
    await page.addInitScript('window.__name = (value) => value');
    await page.goto(site.url + query);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    return await work({ page, profile });
  } finally {
    await context.close();
    site.close();
    rmSync(profile, { recursive: true, force: true });
  }
}

/** Gives the seconds from the page's having the files to its having added them. */
export async function addFiles(page: Page, paths: string[]): Promise<number> {
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement('input'), { type: 'file', multiple: true }),
  );
  await input.setInputFiles(paths);
  const { failed, seconds } = await input.evaluate(async (element) => {
    const startMs = performance.now();
    const reports = await window.tiepoint.addFiles([...(element.files ?? [])]);
    // Handing every report over would be a long task of the benchmark's own.
    return {
      failed: reports.find(({ status }) => status !== 'ok'),
      seconds: (performance.now() - startMs) / 1000,
    };
  });
  if (failed) throw new Error(`${failed.name}: ${failed.message}`);
  return seconds;
}

/** Starts to record the main thread's tasks. The function returned gives the longest so far, 0 if none took 50 ms. */
export async function watchMainThread(page: Page): Promise<() => Promise<number>> {
  const durations = await page.evaluateHandle(() => {
    const seen = [0];
    new PerformanceObserver((list) =>
      seen.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    return seen;
  });
  return () => durations.evaluate((seen) => Math.max(...seen));
}

export async function timed<T>(work: () => Promise<T>): Promise<{ seconds: number; value: T }> {
  const startMs = performance.now();
  const value = await work();
  return { seconds: (performance.now() - startMs) / 1000, value };
}
