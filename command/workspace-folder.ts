import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning, STALE_AFTER_MS, takeLock } from './lock';
import { WrongCall } from './wrong-call';

const MARKER = 'tiepoint-folder.json';
const LOCK = 'tiepoint.lock';
const PROFILE = 'tiepoint-browser';
const VERSION = 1;
/** The browser of a command that was killed ends by itself, a moment later. */
const BROWSER_EXIT_MS = 15_000;

export interface WorkspaceFolder {
  /** The browser's profile, which holds the page's store. */
  profile: string;
  close(): void;
}

export const workspacePaths = (folder: string): string[] =>
  [MARKER, LOCK, PROFILE].map((name) => join(folder, name));

export function temporaryWorkspace(): WorkspaceFolder {
  const profile = mkdtempSync(join(tmpdir(), 'tiepoint-run-'));
  return { profile, close: () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }) };
}

function checkVersion(folder: string): void {
  const path = join(folder, MARKER);
  const version = Number(/"version":\s*(\d+)/.exec(existsSync(path) ? readFileSync(path, 'utf8') : '')?.[1]);
  if (version > VERSION)
    throw new WrongCall(
      `The workspace ${folder} has format version ${version}, and this Tiepoint reads ${VERSION}. Nothing was changed. Use a newer Tiepoint.`,
    );
  if (!version) writeFileSync(path, `${JSON.stringify({ format: 'tiepoint-folder', version: VERSION })}\n`);
}

/** The browser has a lock of its own, a link to `host-pid`, which it would never take from another machine. */
async function awaitLastBrowser(profile: string): Promise<void> {
  const path = join(profile, 'SingletonLock');
  let owner: RegExpExecArray | null;
  try {
    owner = /^(.*)-(\d+)$/.exec(readlinkSync(path));
  } catch {
    return;
  }
  if (owner?.[1] !== hostname()) return rmSync(path, { force: true });
  for (let waitedMs = 0; waitedMs < BROWSER_EXIT_MS && isRunning(Number(owner[2])); waitedMs += 100)
    await sleep(100);
}

function lockFolder(folder: string): () => void {
  let lock: ReturnType<typeof takeLock>;
  try {
    mkdirSync(folder, { recursive: true });
    lock = takeLock(join(folder, LOCK));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new WrongCall(`The workspace ${folder} cannot be written (${code}). Choose another folder.`);
  }
  if ('release' in lock) return lock.release;
  const { pid, host } = lock.holder;
  const lapse =
    host === hostname() ? '' : ` If it was killed, its lock lapses in ${STALE_AFTER_MS / 60_000} minutes.`;
  throw new WrongCall(
    `The workspace ${folder} is in use by another tiepoint run (process ${pid} on ${host}). Nothing was changed. Wait for it to end, or choose another --workspace.${lapse}`,
  );
}

/** For this process alone, until it is closed. */
export async function openWorkspace(folder: string): Promise<WorkspaceFolder> {
  const close = lockFolder(folder);
  const profile = resolve(folder, PROFILE);
  try {
    checkVersion(folder);
    await awaitLastBrowser(profile);
  } catch (error) {
    close();
    throw error;
  }
  return { profile, close };
}
