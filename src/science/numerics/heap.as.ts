// The memory of the modules that wasm.ts starts. AssemblyScript.

/** It holds whatever was there before, and can be passed as a column. */
export function allocate(bytes: i32): usize {
  return __new(bytes, idof<ArrayBuffer>());
}

export function freeAll(): void {
  heap.reset();
}
