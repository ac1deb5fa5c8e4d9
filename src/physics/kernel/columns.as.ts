// Four scenes of a column, `offset` bytes from its start. AssemblyScript.
import * as at from './layout';

export function read(column: i32, offset: i32): v128 {
  return v128.load(at.COLUMNS_AT + column * at.COLUMN_BYTES + offset);
}

export function write(column: i32, offset: i32, value: v128): void {
  v128.store(at.COLUMNS_AT + column * at.COLUMN_BYTES + offset, value);
}
