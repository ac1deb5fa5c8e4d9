import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { transformWithOxc, type Plugin } from 'vite';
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
  const build = JSON.stringify({ id: digest(JSON.stringify(files)), files });
  writeFileSync(
    join(folder, SERVICE_WORKER),
    `const BUILD = ${build};\n${code.replace(/^export \{\};?$/m, '')}`,
  );
}

export function offlineCopy(): Plugin {
  let folder = '';
  return {
    name: 'offline-copy',
    apply: 'build',
    configResolved: ({ root, build }) => void (folder = resolve(root, build.outDir)),
    writeBundle: () => writeServiceWorker(folder),
  };
}
