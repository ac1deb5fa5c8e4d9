import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const PYTHON = process.env.TIEPOINT_PYTHON ?? 'python3';
const PACKAGES = ['numpy', 'scipy', 'h5py', 'pandas', 'pykdtree', 'netCDF4'];

export const hasPeers = spawnSync(PYTHON, ['-c', `import ${PACKAGES.join(', ')}`]).status === 0;

export const PEERS_ABSENT = `The peers are skipped: they need Python with ${PACKAGES.join(', ')} (from conda-forge). Set TIEPOINT_PYTHON to such a Python.`;

/** Runs a script of peers/ and parses what it prints. Undefined without the peers. */
export function runPeer<Answer>(
  script: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): Answer | undefined {
  if (!hasPeers) return undefined;
  const path = fileURLToPath(new URL(`peers/${script}`, import.meta.url));
  return JSON.parse(
    execFileSync(PYTHON, [path, ...args], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
      maxBuffer: 2 ** 28,
    }),
  );
}

/** A speed counts only if the answers agree. */
export function requireAgreement(what: string, difference: number, limit: number): void {
  if (!(difference <= limit))
    throw new Error(`${what} differ by ${difference}, which is more than ${limit}.`);
}
