import type * as H5 from 'h5wasm';

type Module = Awaited<typeof H5.ready>;

/** Deflate, shuffle, Fletcher-32, szip, n-bit and scale-offset. */
const BUILT_IN_FILTERS = [1, 2, 3, 4, 5, 6];
const [SCALE_OFFSET, LZF] = [6, 32000];

/** By the filter's registered number. The bundler finds a file only by a path that is written out. */
const PLUGINS: Record<number, URL | undefined> = {
  307: new URL('../../../node_modules/h5wasm-plugins/plugins/libH5Zbz2.so', import.meta.url),
  [LZF]: new URL('./lzf.generated.so', import.meta.url),
  32001: new URL('../../../node_modules/h5wasm-plugins/plugins/libH5Zblosc.so', import.meta.url),
  32004: new URL('../../../node_modules/h5wasm-plugins/plugins/libH5Zlz4.so', import.meta.url),
  32015: new URL('./zstd.generated.so', import.meta.url),
};

const installed = new Set<number>();

/** The check of LZF's length cannot tell damage from a chunk that scale-offset has shrunk. */
export const areReadable = (filterIds: number[]): boolean =>
  filterIds.every((id) => BUILT_IN_FILTERS.includes(id) || id in PLUGINS) &&
  ![SCALE_OFFSET, LZF].every((id) => filterIds.includes(id));

/** It blocks, as the read that needs it does. To fetch ahead would mean to look at every variable of every file. */
function bytesAt(url: URL): Uint8Array {
  if (url.protocol === 'file:') return process.getBuiltinModule('node:fs').readFileSync(url);
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.responseType = 'arraybuffer';
  request.send();
  if (request.status !== 200) throw new Error(`${url.pathname} gave the status ${request.status}.`);
  return new Uint8Array(request.response as ArrayBuffer);
}

/** Gives the library the decoders that it lacks for these filters, and says whether there were any. */
export function installPlugins(module: Module, filterIds: number[]): boolean {
  const before = installed.size;
  for (const id of filterIds) {
    const url = PLUGINS[id];
    if (!url || installed.has(id)) continue;
    const [folder] = module.get_plugin_search_paths();
    module.FS.mkdirTree(folder);
    module.FS.writeFile(`${folder}/lib${id}.so`, bytesAt(url));
    installed.add(id);
  }
  return installed.size > before;
}
