/** Calls the loops of scripts/generate/loops.ts as plain functions, copying their columns in and out. */
import type { TypedColumn } from './columns';
import binary from './loops.generated';
import { moduleOf, type ColumnType } from './wasm';

/** Null stands for a number, or for no result. */
interface Signature {
  parameters: (ColumnType | null)[];
  /** The places of the parameters that it writes to. */
  changed: number[];
  result: ColumnType | null;
}

// One module holds them all, since a browser allows a page only about a hundred memories.
const loops = moduleOf<Record<string, (...values: number[]) => number>>(binary);

export function runLoop<Result>(
  name: string,
  { parameters, changed, result }: Signature,
  values: unknown[],
): Result {
  const { exports, copyIn, view } = loops();
  const passed = parameters.map((type, at) =>
    type ? copyIn(type, values[at] as TypedColumn) : Number(values[at]),
  );
  const answer = exports[name](...passed);
  // A column's size in bytes lies just before it.
  const columnAt = (type: ColumnType, address: number): TypedColumn =>
    view(type, address, view(Uint32Array, address - 4, 1)[0] / type.BYTES_PER_ELEMENT);
  for (const at of changed)
    (values[at] as TypedColumn).set(columnAt(parameters[at] as ColumnType, passed[at]));
  return (result ? columnAt(result, answer >>> 0).slice() : answer) as Result;
}
