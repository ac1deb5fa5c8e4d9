import type { TypedColumn } from './columns';

export const PAGE_BYTES = 65536;
/** A module's memory never shrinks, so one that an outsize column has grown past this is started anew. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

export interface ColumnType<T = TypedColumn> {
  new (buffer: ArrayBuffer, address: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

/** What heap.as.ts adds to each module. */
interface Heap {
  allocate(bytes: number): number;
  freeAll(): void;
}

export interface Started<Exports> {
  exports: Exports & Heap;
  /** Gives the copy's address. */
  copyIn(type: ColumnType, values: ArrayLike<number>): number;
  /** Valid until the next allocation, which may move the memory. */
  view<T>(type: ColumnType<T>, address: number, length: number): T;
  memory: WebAssembly.Memory;
}

function start<Exports>(base64: string, calls: WebAssembly.ModuleImports): Started<Exports> {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const module = new WebAssembly.Module(fromBase64(base64));
  const imports = WebAssembly.Module.imports(module).map((wanted) => [wanted.module, { memory, ...calls }]);
  const exports = new WebAssembly.Instance(module, Object.fromEntries(imports)).exports as Exports & Heap;
  return {
    exports,
    memory,
    copyIn(type, values) {
      const address = exports.allocate(values.length * type.BYTES_PER_ELEMENT) >>> 0;
      new type(memory.buffer, address, values.length).set(values);
      return address;
    },
    view: (type, address, length) => new type(memory.buffer, address, length),
  };
}

/**
 * A module from scripts/generate/loops.ts, which each thread starts when it first asks for it. Asking frees all
 * that was allocated in it, so its memory is used again and again.
 */
export function moduleOf<Exports>(
  base64: string,
  calls: WebAssembly.ModuleImports = {},
): () => Started<Exports> {
  let started: Started<Exports> | undefined;
  return () => {
    if (!started || started.memory.buffer.byteLength > MAX_KEPT_BYTES)
      started = start(base64, { abort: outOfMemory, ...calls });
    started.exports.freeAll();
    return started;
  };
}

function outOfMemory(): never {
  throw new RangeError('The allocation is too large.');
}
