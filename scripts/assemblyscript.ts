import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { fileURLToPath } from 'node:url';

const FLAGS = ['-O3', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert'];

/** An AssemblyScript file as WebAssembly text. */
export async function compile(source: URL, flags: string[] = []): Promise<string> {
  let text: string | undefined;
  const [folder, name] = [fileURLToPath(new URL('.', source)), source.pathname.split('/').at(-1) ?? ''];
  const { error, stderr } = await asc.main(
    [name, '--baseDir', folder, '--textFile', 'module.wast', ...FLAGS, ...flags],
    { writeFile: (_, content) => void (text = content as string) },
  );
  if (error || !text) throw new Error(`${name} did not compile.\n${stderr.toString()}`);
  return text;
}

/** Binaries are written as text, so that workers and Node load them without waiting for a fetch. */
export function toBase64(text: string): string {
  return Buffer.from(binaryen.parseText(text).emitBinary()).toString('base64');
}
