// The columns that loops take and return: see scripts/generate/loops.ts. AssemblyScript.

export type Doubles = StaticArray<f64>;
export type Floats = StaticArray<f32>;
export type Integers = StaticArray<i32>;
export type Bytes = StaticArray<u8>;

/** Marks a parameter that the loop writes to, so that the caller's column gets the new values. */
export type Changed<T> = T;
