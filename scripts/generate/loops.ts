/**
 * Compiles the few loops that gain enough from WebAssembly (docs/speed.md). They are quick from a worker's first file on,
 * where JavaScript is compiled anew in each worker while the work waits. Each export of `<name>.as.ts` gets a typed function
 * in `<name>.generated.ts`. Its parameters and result are numbers, or the columns of numerics/columns.as.ts.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { compile, compileText, toBase64 } from '../assemblyscript';

const LOOPS = ['science/collocation/nearest'];
/** It calls back for text and keeps its place between calls, so it is a module of its own. */
const DATA_ROWS = 'formats/readers/table/delimited/data-rows';
const FLAGS = ['--uncheckedBehavior', 'always'];

const ARRAYS: Record<string, string> = {
  Doubles: 'Float64Array',
  Floats: 'Float32Array',
  Integers: 'Int32Array',
  Bytes: 'Uint8Array',
};
/** Any column may be read as one of these. Floats must be floats already, so that nothing is rounded unseen. */
const CONVERTED = ['Doubles', 'Integers'];

const inSource = (path: string): URL => new URL(`../../src/${path}`, import.meta.url);

function exportedFunctions(name: string): ts.FunctionDeclaration[] {
  const text = readFileSync(inSource(`${name}.as.ts`), 'utf8');
  return ts
    .createSourceFile(name, text, ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isFunctionDeclaration)
    .filter((declared) => ts.getCombinedModifierFlags(declared) & ts.ModifierFlags.Export);
}

function describeType(node?: ts.TypeNode): { array?: string; isChanged: boolean; taken: string } {
  const written = node?.getText() ?? 'void';
  const changed = /^Changed<(\w+)>$/.exec(written)?.[1];
  const array = ARRAYS[changed ?? written];
  if (!array && !['i32', 'f64', 'void'].includes(written)) throw new Error(`A loop cannot pass ${written}.`);
  const taken = CONVERTED.includes(written)
    ? 'ArrayLike<number>'
    : (array ?? written.replace(/.\d\d/, 'number'));
  return { array, isChanged: changed !== undefined, taken };
}

function wrapper(declared: ts.FunctionDeclaration): string {
  const name = declared.name?.text;
  const parameters = declared.parameters.map((one) => ({
    name: one.name.getText(),
    ...describeType(one.type),
  }));
  const result = describeType(declared.type);
  const signature = [
    `parameters: [${parameters.map(({ array }) => array ?? 'null')}]`,
    `changed: [${parameters.flatMap(({ isChanged }, at) => (isChanged ? at : []))}]`,
    `result: ${result.array ?? 'null'}`,
  ];
  const typed = parameters.map(({ name, taken }) => `${name}: ${taken}`);
  return `export function ${name}(${typed}): ${result.array ?? result.taken} {
  return runLoop('${name}', { ${signature} }, [${parameters.map(({ name }) => name)}]);
}`;
}

function writeBinary(name: string, text: string): void {
  writeFileSync(inSource(`${name}.generated.ts`), `export default '${toBase64(text)}';\n`);
}

const entry = ["export { allocate, freeAll } from './science/numerics/heap.as';"];
for (const name of LOOPS) {
  const functions = exportedFunctions(name);
  entry.push(`export { ${functions.map((declared) => declared.name?.text)} } from './${name}.as';`);
  const runner = `import { runLoop } from '${'../'.repeat(name.split('/').length - 1)}science/numerics/loops';`;
  writeFileSync(inSource(`${name}.generated.ts`), [runner, ...functions.map(wrapper)].join('\n'));
}
writeBinary('science/numerics/loops', await compileText(entry.join('\n'), inSource(''), FLAGS));
writeBinary(DATA_ROWS, await compile(inSource(`${DATA_ROWS}.as.ts`), FLAGS));
