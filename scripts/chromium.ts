import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

const PROGRAM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The TIEPOINT_CHROMIUM setting, then PATH, then Playwright's own download. */
export function findChromium(): string | undefined {
  const chosen = process.env.TIEPOINT_CHROMIUM;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`TIEPOINT_CHROMIUM is ${chosen}, which does not exist.`);
    return chosen;
  }
  return findOnPath(PROGRAM_NAMES) ?? [chromium.executablePath()].find(existsSync);
}

export function chromiumLaunchOptions(): LaunchOptions {
  return { executablePath: findChromium(), args: QUIET_FLAGS };
}
