import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Papa from 'papaparse';

export const COMMAND = resolve('bin/tiepoint.js');

/** Starts `tiepoint run`. `ended` gives its status and what it printed. */
export function startRun(args, { command = COMMAND, ...options } = {}) {
  const child = spawn(process.execPath, [command, 'run', ...args], options);
  const printed = { stdout: '', stderr: '' };
  for (const name of Object.keys(printed)) child[name].on('data', (text) => (printed[name] += text));
  return { child, printed, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

export const runCommand = (args, options) => startRun(args, options).ended;

export const outputText = (out, name = 'biases.csv') => readFileSync(join(out, name), 'utf8');

export const outputRows = (out, name) =>
  Papa.parse(outputText(out, name), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** The table that the page gives for these calibrations, under one header. */
export async function pageTable(page, calibrations, table = 'biases') {
  const tables = await page.evaluate(
    async ([all, name]) => {
      const texts = [];
      for (const options of all) {
        const { id } = await window.tiepoint.calibrate(options);
        texts.push(await (await window.tiepoint.exportCsv(id, name)).text());
      }
      return texts;
    },
    [calibrations, table],
  );
  return tables.map((text, at) => (at === 0 ? text : text.slice(text.indexOf('\n') + 1))).join('');
}
