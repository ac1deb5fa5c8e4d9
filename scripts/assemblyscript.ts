import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { readFile } from 'node:fs/promises';

const FLAGS = ['-O3', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert'];

const ENTRY = 'entry.ts';

/** AssemblyScript as WebAssembly text. Its imports are found from `folder`. */
export async function compileText(code: string, folder: URL, flags: string[]): Promise<string> {
  let text: string | undefined;
  const { error, stderr } = await asc.main([ENTRY, '--textFile', 'module.wast', ...FLAGS, ...flags], {
    readFile: (name) => (name === ENTRY ? code : readFile(new URL(name, folder), 'utf8').catch(() => null)),
    writeFile: (_, content) => void (text = content as string),
  });
  if (error || !text) throw new Error(`AssemblyScript did not compile.\n${stderr.toString()}`);
  return text;
}

export async function compile(source: URL, flags: string[]): Promise<string> {
  return compileText(await readFile(source, 'utf8'), new URL('.', source), flags);
}

/** Binaries are written as text, so that workers and Node load them without waiting for a fetch. */
export function toBase64(text: string): string {
  return Buffer.from(binaryen.parseText(text).emitBinary()).toString('base64');
}
