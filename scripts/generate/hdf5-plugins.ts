// Two of h5wasm's plugins take a damaged chunk for a sound one, and whatever lay in memory for its values.
// Each gets a wrapper that checks the length that its filter returns, where 0 means failure.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import binaryen from 'assemblyscript/binaryen';

type Expression = binaryen.ExpressionRef;

/** A filter takes flags, the count of its settings, their address, and three more. Its result is kept after them. */
const [SETTINGS, RESULT] = [2, 6];
const get = (module: binaryen.Module, index: number): Expression => module.local.get(index, binaryen.i32);

const PLUGINS: Record<string, { filter: string; isSound(module: binaryen.Module): Expression }> = {
  // It returns Zstandard's negative codes of error as lengths.
  zstd: {
    filter: 'H5Z_filter_zstd',
    isSound: (module) => module.i32.gt_s(get(module, RESULT), module.i32.const(0)),
  },
  // Zeros decode to too few bytes. The third setting is the length of a chunk.
  lzf: {
    filter: 'H5Z_lzf_filter',
    isSound: (module) => module.i32.ge_u(get(module, RESULT), module.i32.load(8, 4, get(module, SETTINGS))),
  },
};

const changedMs = (path: string | URL): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const [name, { filter, isSound }] of Object.entries(PLUGINS)) {
  const from = `node_modules/h5wasm-plugins/plugins/libH5Z${name}.so`;
  const to = `src/formats/readers/${name}.generated.so`;
  if (changedMs(to) > Math.max(changedMs(from), changedMs(new URL(import.meta.url)))) continue;
  const module = binaryen.readBinary(readFileSync(from));
  const { params, results, vars, body } = binaryen.getFunctionInfo(module.getFunction(filter));
  module.addFunction('unchecked', params, results, [...vars], body);
  module.removeFunction(filter);
  const given = Array.from({ length: RESULT }, (_, index) => get(module, index));
  const steps = [
    module.local.set(RESULT, module.call('unchecked', given, results)),
    module.select(isSound(module), get(module, RESULT), module.i32.const(0)),
  ];
  module.addFunction(filter, params, results, [binaryen.i32], module.block(null, steps, results));
  writeFileSync(to, module.emitBinary());
  module.dispose();
}
