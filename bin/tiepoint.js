#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serve } from './serve.js';

/** Fixed, because the browser keeps one workspace store for each address. */
const DEFAULT_PORT = 8437;

const USAGE = `Usage: tiepoint [--port N] [--no-open]
       tiepoint run --out DIR PATH...   (see tiepoint run --help)

Serves the Tiepoint page on this machine only.

  --port N    the port (default ${DEFAULT_PORT}; 0 picks a free one).
              The browser keeps a separate workspace for each port.
  --no-open   do not open a browser`;

/** @type {(message: string) => never} */
const fail = (message) => {
  console.error(message);
  process.exit(1);
};

/** @returns {{ port: string, 'no-open'?: boolean, help?: boolean }} */
function readFlags() {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', default: String(DEFAULT_PORT) },
        'no-open': { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    }).values;
  } catch (error) {
    return fail(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
  }
}

/** @param {string} url */
function openBrowser(url) {
  /** @type {Record<string, string>} */
  const openers = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.log('No browser could be opened. Open that address in one.'))
    .unref();
}

const NOT_BUILT =
  'The page is not built. Run `npm run build`, or install the package with its scripts allowed.';
const root = fileURLToPath(new URL('../dist', import.meta.url));

if (process.argv[2] === 'run') {
  const command = new URL('../lib/main.js', import.meta.url);
  if (!existsSync(command) || !existsSync(root)) fail(NOT_BUILT);
  /** @type {typeof import('../command/main')} */
  const { main } = await import(command.href);
  process.exit(await main(process.argv.slice(3), root));
}

const flags = readFlags();
if (flags.help) {
  console.log(USAGE);
  process.exit(0);
}
if (!/^\d+$/.test(flags.port) || Number(flags.port) > 65535) {
  fail(`--port must be a whole number from 0 to 65535, not "${flags.port}".`);
}
if (!existsSync(root)) fail(NOT_BUILT);

const { url } = await serve(root, Number(flags.port)).catch((error) =>
  fail(
    error.code === 'EADDRINUSE'
      ? `Port ${flags.port} is in use. If Tiepoint is already running, open its page; otherwise choose another with --port.`
      : `Port ${flags.port} cannot be opened (${error.code}). Choose another with --port.`,
  ),
);
console.log(`Tiepoint is at ${url}\nPress Ctrl+C to stop.`);
if (!flags['no-open']) openBrowser(url);
