// Compiles the SIMD kernel and writes it as text, so that workers and Node load it without waiting for a fetch.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { COLUMNS_AT, CONSTANTS_AT, VECTOR } from '../../src/physics/kernel/layout';

const folder = new URL('../../src/physics/kernel/', import.meta.url);
const FLAGS = ['-O3', '--runtime', 'stub', '--importMemory', '--noExportMemory', '--noAssert'];
/** The first that a browser accepts is used. Relaxed SIMD fuses multiplication and addition. */
const FEATURES = ['simd,relaxed-simd', 'simd'];

async function compile(features: string): Promise<string> {
  let text: string | undefined;
  const { error, stderr } = await asc.main(
    [
      'index.as.ts',
      '--baseDir',
      fileURLToPath(folder),
      '--textFile',
      'kernel.wast',
      '--enable',
      features,
      ...FLAGS,
    ],
    { writeFile: (_, content) => void (text = content as string) },
  );
  if (error || !text) throw new Error(`The kernel did not compile.\n${stderr.toString()}`);
  return text;
}

/** V8 builds a literal vector anew in every round of a loop, in three instructions. A load from memory is one. */
function withConstantsInMemory(text: string): string {
  const constants: string[] = [];
  const loading = text.replace(/\(v128\.const i32x4 ([^)]+)\)/g, (_, lanes: string) => {
    if (!constants.includes(lanes)) constants.push(lanes);
    return `(v128.load (i32.const ${CONSTANTS_AT + VECTOR * constants.indexOf(lanes)}))`;
  });
  const words = Uint32Array.from(constants.join(' ').split(' '), Number);
  if (CONSTANTS_AT + words.byteLength > COLUMNS_AT) throw new Error('The constants overlap the columns.');
  const escaped = Buffer.from(words.buffer).toString('hex').replace(/../g, '\\$&');
  return loading.replace(/\)\s*$/, `(data (i32.const ${CONSTANTS_AT}) "${escaped}"))`);
}

const binaries: string[] = [];
for (const features of FEATURES) {
  const binary = binaryen.parseText(withConstantsInMemory(await compile(features))).emitBinary();
  binaries.push(Buffer.from(binary).toString('base64'));
}
writeFileSync(
  new URL('binary.generated.ts', folder),
  `export const KERNELS_BASE64 = ${JSON.stringify(binaries)};\n`,
);
