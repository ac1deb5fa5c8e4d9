// Hashes the code behind stored results, so that no change to it can leave an old answer under a current key.
// It runs last, since the generated modules count too.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

const OUTPUT = 'src/store/versions.generated.ts';
const ROOTS = {
  ALGORITHM: ['src/engine/create-engine.ts', 'src/engine/run-job.ts'],
  PAIRING: ['src/engine/runs/pair-chunks.ts'],
};
/** Types leave no code behind. */
const IMPORTED = /^(?:import|export) (?!type )[^;']*?(?:from )?'([^']+)';|import\('([^']+)'\)/gm;

const locked = JSON.parse(readFileSync('package-lock.json', 'utf8')).packages;

function hashOf(roots: string[]): string {
  const hash = createHash('sha256');
  const paths = new Set(roots);
  for (const path of paths) {
    const text = readFileSync(path, 'utf8').replaceAll('\r', '');
    hash.update(text);
    for (const [, plain, lazy] of text.matchAll(IMPORTED)) {
      const name = plain ?? lazy;
      const source = `${posix.join(posix.dirname(path), name)}.ts`;
      if (!name.startsWith('.'))
        hash.update(locked[`node_modules/${/^(@[^/]+\/)?[^/]+/.exec(name)?.[0]}`]?.version ?? '');
      else if (source !== OUTPUT && existsSync(source)) paths.add(source);
    }
  }
  return hash.digest('hex').slice(0, 10);
}

const lines = Object.entries(ROOTS).map(
  ([name, roots]) => `export const ${name}: string = '${hashOf(roots)}';\n`,
);
writeFileSync(OUTPUT, lines.join(''));
