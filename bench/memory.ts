import { readdir, readFile } from 'node:fs/promises';

const EVERY_MS = 1000;

const readProc = (pid: string, name: string): Promise<string> =>
  readFile(`/proc/${pid}/${name}`, 'utf8').catch(() => '');

/** The proportional set size, which counts a shared page once among the processes that share it. */
async function bytesInUse(profile: string): Promise<number> {
  const pids = (await readdir('/proc').catch(() => [])).filter((name) => /^\d+$/.test(name));
  let bytes = 0;
  for (const pid of pids) {
    if (!(await readProc(pid, 'cmdline')).includes(profile)) continue;
    bytes += 1024 * Number(/^Pss:\s+(\d+)/m.exec(await readProc(pid, 'smaps_rollup'))?.[1] ?? 0);
  }
  return bytes;
}

/** Samples the browser that uses `profile`. The function returned stops, and gives the peak: NaN with no /proc. */
export function watchMemory(profile: string): () => number {
  let peak = 0;
  const timer = setInterval(async () => (peak = Math.max(await bytesInUse(profile), peak)), EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    return peak || NaN;
  };
}
