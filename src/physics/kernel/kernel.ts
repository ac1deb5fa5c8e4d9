import { levelsIn, type Levels } from '../atmosphere/levels';
import { KERNEL_BASE64 } from './binary.generated';
import { LEVEL_SLOTS, LEVELS_AT, MEMORY_BYTES } from './layout';

export interface Kernel {
  trace(levelCount: number, passCount: number): number;
  /** Views of its memory, which never grows. */
  levels: Levels;
  floats: Float32Array;
  integers: Int32Array;
}

const PAGE_BYTES = 65536;

function start(): Kernel | undefined {
  const binary = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  if (!WebAssembly.validate(binary)) return undefined;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(MEMORY_BYTES / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
  return {
    trace: exports.trace as Kernel['trace'],
    levels: levelsIn(
      (column) => new Float64Array(memory.buffer, LEVELS_AT + 8 * LEVEL_SLOTS * column, LEVEL_SLOTS),
    ),
    floats: new Float32Array(memory.buffer),
    integers: new Int32Array(memory.buffer),
  };
}

let started: { kernel: Kernel | undefined } | undefined;

/** This thread's kernel, or undefined in a browser without WebAssembly SIMD. */
export function threadKernel(): Kernel | undefined {
  return (started ??= { kernel: start() }).kernel;
}
