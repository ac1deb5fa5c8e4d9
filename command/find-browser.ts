import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const PROGRAM_NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'microsoft-edge-stable',
  'chrome',
  'msedge',
];

/** With these the browser does nothing of its own on the network. */
export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function usualPlaces(): string[] {
  const { platform, env } = process;
  if (platform === 'darwin') {
    return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Chromium', 'Google Chrome', 'Microsoft Edge'].map(
        (app) => `${folder}/${app}.app/Contents/MacOS/${app}`,
      ),
    );
  }
  if (platform === 'win32') {
    const programs = [
      'Chromium/Application/chrome.exe',
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    return [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((folder) =>
      folder ? programs.map((program) => join(folder, program)) : [],
    );
  }
  // cron's PATH is short.
  return [
    ...inFolders(['/usr/bin', '/usr/local/bin', '/snap/bin'], PROGRAM_NAMES),
    '/opt/google/chrome/chrome',
    '/opt/microsoft/msedge/msedge',
  ];
}

const inFolders = (folders: string[], names: string[]): string[] =>
  names.flatMap((name) => folders.map((folder) => join(folder, name)));

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return inFolders(
    folders,
    names.map((name) => name + suffix),
  ).find(isProgram);
}

/** The TIEPOINT_CHROMIUM setting, then PATH, the usual places, and Playwright's own download. */
export function findBrowser(): string | undefined {
  const chosen = process.env.TIEPOINT_CHROMIUM;
  if (chosen) return isProgram(chosen) ? chosen : findOnPath([chosen]);
  return findOnPath(PROGRAM_NAMES) ?? [...usualPlaces(), chromium.executablePath()].find(isProgram);
}

export function noBrowserMessage(): string {
  const chosen = process.env.TIEPOINT_CHROMIUM;
  const cause = chosen ? `TIEPOINT_CHROMIUM is ${chosen}, which is not a program` : 'No browser was found';
  return `${cause}: install Chromium, Chrome or Edge (as with "sudo apt install chromium" or "npx playwright-core install chromium"), or set TIEPOINT_CHROMIUM to its path.`;
}
