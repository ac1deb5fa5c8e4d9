import { linkSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';

const TOUCH_EVERY_MS = 5000;
/** A process on another machine cannot be asked whether it lives, so its lock lasts this long after its last touch. */
export const STALE_AFTER_MS = 120_000;

export interface Holder {
  pid: number;
  host: string;
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  try {
    // One that was killed stays listed until its parent asks after it.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

function holderOf(path: string): Holder | undefined {
  try {
    const holder: Holder = JSON.parse(readFileSync(path, 'utf8'));
    const ageMs = Date.now() - statSync(path).mtimeMs;
    // A process's number is given out anew after a restart, and in each container.
    const isHeld =
      holder.host === hostname()
        ? ageMs < uptime() * 1000 && holder.pid !== process.pid && isRunning(holder.pid)
        : ageMs < STALE_AFTER_MS;
    return isHeld ? holder : undefined;
  } catch {
    return undefined;
  }
}

/** False if the file is there. A link appears whole, so no other process finds the lock still empty. */
function create(path: string, content: string): boolean {
  const draft = `${path}-${hostname()}-${process.pid}`;
  writeFileSync(draft, content);
  try {
    try {
      linkSync(draft, path);
    } catch {
      // Some file systems have no links. If the lock is there, this fails too.
      writeFileSync(path, content, { flag: 'wx' });
    }
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

/** Takes the lock at `path`, also from a process that was killed; or says who holds it. */
export function takeLock(path: string): { release(): void } | { holder: Holder } {
  while (!create(path, JSON.stringify({ pid: process.pid, host: hostname() }))) {
    const holder = holderOf(path);
    if (holder) return { holder };
    rmSync(path, { force: true });
  }
  const touching = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // A network disk may be away for a moment.
    }
  }, TOUCH_EVERY_MS).unref();
  return {
    release() {
      clearInterval(touching);
      rmSync(path, { force: true });
    },
  };
}
