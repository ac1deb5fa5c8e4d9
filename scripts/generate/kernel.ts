// Compiles the SIMD kernel.
import { writeFileSync } from 'node:fs';
import { COLUMNS_AT, CONSTANTS_AT, VECTOR } from '../../src/science/physics/kernel/layout';
import { compile, toBase64 } from '../assemblyscript';

const folder = new URL('../../src/science/physics/kernel/', import.meta.url);
/** The first that a browser accepts is used. Relaxed SIMD fuses multiplication and addition. */
const FEATURES = ['simd,relaxed-simd', 'simd'];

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
  const text = await compile(new URL('index.as.ts', folder), ['--enable', features]);
  binaries.push(toBase64(withConstantsInMemory(text)));
}
writeFileSync(
  new URL('binary.generated.ts', folder),
  `export const KERNELS_BASE64 = ${JSON.stringify(binaries)};\n`,
);
