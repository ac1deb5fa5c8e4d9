// Compiles the loops that run for every pixel. In WebAssembly they are quick from a worker's first file on.
import { writeFileSync } from 'node:fs';
import { compile, toBase64 } from '../assemblyscript';

const MODULES = ['readers/table/delimited/data-rows', 'collocation/nearest'];
/** Columns come as bare addresses, with no length to check against. */
const FLAGS = ['--uncheckedBehavior', 'always'];

for (const name of MODULES) {
  const file = (ending: string): URL => new URL(`../../src/${name}${ending}`, import.meta.url);
  writeFileSync(
    file('.generated.ts'),
    `export default '${toBase64(await compile(file('.as.ts'), FLAGS))}';\n`,
  );
}
