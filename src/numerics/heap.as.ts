// The memory of the modules that wasm.ts starts. AssemblyScript.

/** It holds whatever was there before. */
export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function freeAll(): void {
  heap.reset();
}
