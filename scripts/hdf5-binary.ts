import type { Plugin } from 'vite';

const [START, END] = ['function findWasmBinary(){return binaryDecode(', ')}function getBinarySync'];

/**
 * h5wasm holds its WebAssembly in a string of 4 MB, which each worker would parse and decode before its first
 * granule. This moves it into a file of its own.
 */
export function hdf5Binary(): Plugin {
  return {
    name: 'hdf5-binary',
    apply: 'build',
    transform: {
      filter: { id: /h5wasm.*hdf5_util\.js$/ },
      async handler(code) {
        const [start, end] = [code.indexOf(START), code.lastIndexOf(END)];
        if (start < 0 || end < 0) this.error('h5wasm no longer holds its binary where this plugin looks.');
        const literal = code.slice(start + START.length, end);
        const module = `data:text/javascript,${encodeURIComponent(`export default ${literal}`)}`;
        const { default: text } = (await import(module)) as { default: string };
        // As in `binaryDecode`: a character above 255 stands for a zero.
        const source = Uint8Array.from(text, (character) =>
          character.charCodeAt(0) > 255 ? 0 : character.charCodeAt(0),
        );
        const file = this.emitFile({ type: 'asset', name: 'hdf5.wasm', source });
        const fetched = `fetch(import.meta.ROLLUP_FILE_URL_${file}).then(answer=>answer.arrayBuffer()`;
        return {
          code: `${code.slice(0, start)}function findWasmBinary(){return ${fetched}${code.slice(end)}`,
          map: null,
        };
      },
    },
  };
}
