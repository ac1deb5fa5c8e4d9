import type { LaunchOptions } from '@playwright/test';
import { findBrowser, noBrowserMessage, QUIET_FLAGS } from '../command/find-browser';

/** The browser that `tiepoint run` would use. */
export function findChromium(): string | undefined {
  const found = findBrowser();
  if (!found && process.env.TIEPOINT_CHROMIUM) throw new Error(noBrowserMessage());
  return found;
}

export function chromiumLaunchOptions(): LaunchOptions {
  return { executablePath: findChromium(), args: QUIET_FLAGS };
}
