// Compiles the SIMD kernel and writes it as text, so that workers and Node load it without waiting for a fetch.
import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = new URL('../../src/physics/kernel/', import.meta.url);
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--importMemory',
  '--noExportMemory',
  '--noAssert',
];

let binary: Uint8Array | undefined;
const { error, stderr } = await asc.main(
  ['index.as.ts', '--baseDir', fileURLToPath(folder), '--outFile', 'kernel.wasm', ...FLAGS],
  { writeFile: (_, content) => void (binary = content as Uint8Array) },
);
if (error || !binary) throw new Error(`The kernel did not compile.\n${stderr.toString()}`);
writeFileSync(
  new URL('binary.generated.ts', folder),
  `export const KERNEL_BASE64 = '${Buffer.from(binary).toString('base64')}';\n`,
);
