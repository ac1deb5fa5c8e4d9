// Four scenes of a column, `offset` bytes from its start. AssemblyScript.
import * as at from './layout';

export function read(column: i32, offset: i32): v128 {
  return v128.load(at.COLUMNS_AT + column * at.COLUMN_BYTES + offset);
}

export function write(column: i32, offset: i32, value: v128): void {
  v128.store(at.COLUMNS_AT + column * at.COLUMN_BYTES + offset, value);
}

/** Rounds the doubles at `DOUBLES_AT` into a column. */
export function narrow(column: i32, count: i32): void {
  for (let offset = 0; offset < 4 * count; offset += at.VECTOR) {
    const low = f32x4.demote_f64x2_zero(v128.load(2 * offset, at.DOUBLES_AT));
    const high = f32x4.demote_f64x2_zero(v128.load(2 * offset, at.DOUBLES_AT + at.VECTOR));
    write(column, offset, v128.shuffle<f64>(low, high, 0, 2));
  }
}

export function widen(column: i32, count: i32): void {
  for (let offset = 0; offset < 4 * count; offset += at.VECTOR) {
    const floats = read(column, offset);
    v128.store(2 * offset, f64x2.promote_low_f32x4(floats), at.DOUBLES_AT);
    const high = v128.shuffle<f64>(floats, floats, 1, 1);
    v128.store(2 * offset, f64x2.promote_low_f32x4(high), at.DOUBLES_AT + at.VECTOR);
  }
}
