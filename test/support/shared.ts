import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SHARED = fileURLToPath(new URL('../../../shared', import.meta.url));

/** True where the reference data is absent. Never true in CI, where its absence must fail. */
export const lacksShared = !existsSync(SHARED) && !process.env.CI;
export const SKIP_REASON = 'Skipped: the reference data in ../shared is absent.';
if (lacksShared) console.warn(SKIP_REASON);

export const sharedPath = (...parts) => join(SHARED, ...parts);

export const sharedText = (...parts) => readFileSync(sharedPath(...parts), 'utf8');

export function sharedFile(...parts) {
  const path = sharedPath(...parts);
  return new File([readFileSync(path)], basename(path));
}

/** The paths of the files in a folder whose names match. */
export function sharedPaths(folder, pattern = /./) {
  const names = readdirSync(sharedPath(folder)).filter((name) => pattern.test(name));
  return names.sort().map((name) => sharedPath(folder, name));
}
