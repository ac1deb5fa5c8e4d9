import type { TypedColumn } from './columns';

export const PAGE_BYTES = 65536;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

type ColumnType<T> = new (buffer: ArrayBuffer, address: number, length: number) => T;

/** What heap.as.ts adds to each module. */
interface Heap {
  allocate(bytes: number): number;
  freeAll(): void;
}

export interface Loops<Exports> {
  exports: Exports & Heap;
  /** Gives the copy's address. */
  copyIn(column: TypedColumn): number;
  /** Valid until the next allocation, which may move the memory. */
  view<T>(type: ColumnType<T>, address: number, length: number): T;
}

function start<Exports>(base64: string, calls: WebAssembly.ModuleImports): Loops<Exports> {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const module = new WebAssembly.Module(fromBase64(base64));
  const imports = WebAssembly.Module.imports(module).map((wanted) => [wanted.module, { memory, ...calls }]);
  const exports = new WebAssembly.Instance(module, Object.fromEntries(imports)).exports as Exports & Heap;
  return {
    exports,
    copyIn({ buffer, byteOffset, byteLength }) {
      const address = exports.allocate(byteLength);
      new Uint8Array(memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), address);
      return address;
    },
    view: (type, address, length) => new type(memory.buffer, address, length),
  };
}

/**
 * A module from scripts/generate/loops.ts, which each thread starts when it first asks for it. Asking frees all
 * that was allocated in it, so its memory is used again and again.
 */
export function loopsOf<Exports>(
  base64: string,
  calls: WebAssembly.ModuleImports = {},
): () => Loops<Exports> {
  let started: Loops<Exports> | undefined;
  return () => {
    started ??= start(base64, { abort: outOfMemory, ...calls });
    started.exports.freeAll();
    return started;
  };
}

function outOfMemory(): never {
  throw new RangeError('The allocation is too large.');
}
