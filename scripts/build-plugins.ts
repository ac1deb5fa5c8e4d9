import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { build, transformWithOxc, type Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY } from '../bin/policy.js';

const SERVICE_WORKER = 'service-worker.js';

/** For static hosts, which send no header. The development server needs more than it allows. */
export function policyTag(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY };
  return {
    name: 'policy-tag',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
  };
}

const digest = (content: Buffer | string): string => createHash('sha256').update(content).digest('base64');

/** Writes the service worker for the files now in `folder`. */
export async function writeServiceWorker(folder: string): Promise<void> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name !== SERVICE_WORKER && statSync(join(folder, name)).isFile())
    .sort();
  const pathOf = (name: string): string => (name === 'index.html' ? './' : name.split(sep).join('/'));
  const files = Object.fromEntries(
    names.map((name) => [pathOf(name), `sha256-${digest(readFileSync(join(folder, name)))}`]),
  );
  const source = 'workers/service-worker.ts';
  const { code } = await transformWithOxc(readFileSync(source, 'utf8'), source);
  const listing = JSON.stringify({ id: digest(JSON.stringify(files)), files });
  writeFileSync(
    join(folder, SERVICE_WORKER),
    `const BUILD = ${listing};\n${code.replace(/^export \{\};?$/m, '')}`,
  );
}

export function offlineCopy(): Plugin {
  let folder = '';
  return {
    name: 'offline-copy',
    apply: 'build',
    configResolved: (config) => void (folder = resolve(config.root, config.build.outDir)),
    writeBundle: () => writeServiceWorker(folder),
  };
}

/** Compiles `tiepoint run` for Node, beside the page that it drives. Only the browser's driver stays a dependency. */
export function commandBundle(): Plugin {
  return {
    name: 'command-bundle',
    apply: 'build',
    async writeBundle() {
      await build({
        configFile: false,
        publicDir: false,
        logLevel: 'warn',
        ssr: { noExternal: true, external: ['playwright-core'] },
        build: { ssr: 'command/main.ts', outDir: 'lib', target: 'node20' },
      });
    },
  };
}
