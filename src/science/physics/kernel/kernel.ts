import { fromBase64, PAGE_BYTES } from '../../numerics/wasm';
import { HEIGHTS_KM } from '../atmosphere/state-levels';
import { KERNELS_BASE64 } from './binary.generated';
import { COLUMN_BYTES, COLUMN_COUNT, COLUMNS_AT, DOUBLES_AT, HEIGHTS_AT, MEMORY_BYTES } from './layout';

export interface Kernel {
  buildLevels(row: number, heightCount: number, hasFaces: number): number;
  locate(levelCount: number): void;
  trace(table: number, row: number, ray: number, firstRays: number, secondRays: number): number;
  seeSea(count: number, ghz: number, powerRe: number, powerIm: number, coldK: number): void;
  /** These copy a column in and out. The kernel changes precision several times as fast as a typed array does. */
  put(column: number, values: Float64Array): void;
  get(column: number, values: Float64Array): void;
  /** Views of its memory, which never grows. */
  columns: Float32Array[];
  floats: Float32Array;
  integers: Int32Array;
}

function start(): Kernel | undefined {
  const binary = KERNELS_BASE64.map(fromBase64).find((bytes) => WebAssembly.validate(bytes));
  if (!binary) return undefined;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(MEMORY_BYTES / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
  new Float32Array(memory.buffer, HEIGHTS_AT).set(HEIGHTS_KM);
  const doubles = new Float64Array(memory.buffer, DOUBLES_AT, COLUMN_BYTES / 4);
  const { narrow, widen } = exports as Record<string, (column: number, count: number) => void>;
  return {
    put(column, values): void {
      doubles.set(values);
      narrow(column, values.length);
    },
    get(column, values): void {
      widen(column, values.length);
      values.set(doubles.subarray(0, values.length));
    },
    buildLevels: exports.buildLevels as Kernel['buildLevels'],
    seeSea: exports.seeSea as Kernel['seeSea'],
    columns: Array.from(
      { length: COLUMN_COUNT },
      (_, column) => new Float32Array(memory.buffer, COLUMNS_AT + column * COLUMN_BYTES, COLUMN_BYTES / 4),
    ),
    trace: exports.trace as Kernel['trace'],
    locate: exports.locate as Kernel['locate'],
    floats: new Float32Array(memory.buffer),
    integers: new Int32Array(memory.buffer),
  };
}

let started: { kernel: Kernel | undefined } | undefined;

/** This thread's kernel, or undefined in a browser without WebAssembly SIMD. */
export function threadKernel(): Kernel | undefined {
  return (started ??= { kernel: start() }).kernel;
}
