// Reads rows of data by the rules of cells.ts. Places are addresses. AssemblyScript.
export { allocate, freeAll } from '../../../../science/numerics/heap.as';

/** Writes the cell's value to `into`, or returns false if it should hold a number and does not. */
declare function parseCell(column: i32, start: i32, end: i32, into: i32): bool;
declare function isComment(start: i32): bool;
/** The start of the next row if only empty cells are left in this one, or else `IRREGULAR`. */
declare function afterPadding(start: i32): i32;
declare function checkLongLine(bytes: i32): void;

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const HASH = 35;
const PERCENT = 37;
const MINUS = 45;
const SLASH = 47;
const ZERO = 48;
const IRREGULAR = -1;
const LONG_LINE_BYTES = 65536;
/** Up to here digits add up exactly, so one division gives the correctly rounded number. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
]);

// A column has a kind, and remembers the last cell that had to be parsed as text, which the next usually repeats.
const KIND = 0;
const LAST_START = 4;
const LAST_LENGTH = 8;
const LAST_VALUE = 16;
const COLUMN_BYTES = 24;
/** The kinds. */
const SKIPPED = 0;
const NUMBERS = 1;
const TEXT = 2;

let bytesEnd = 0;
let columnsStart = 0;
let columnsEnd = 0;
let delimiter = 0;
let decimalMark = 0;
let rowLimit = 0;
let values = 0;
/** Of the last run. */
export let rows = 0;
export let lines = 0;

/** Gives the address of the values: doubles, `rowsPerRun` for each column. A zero must lie at `end`. */
export function begin(end: i32, kinds: i32, count: i32, between: i32, mark: i32, rowsPerRun: i32): i32 {
  bytesEnd = end;
  delimiter = between;
  decimalMark = mark;
  rowLimit = rowsPerRun;
  columnsStart = columnsEnd = <i32>heap.alloc(count * COLUMN_BYTES);
  for (let index = 0; index < count; index++, columnsEnd += COLUMN_BYTES) {
    store<i32>(columnsEnd, byteAt(kinds + index), KIND);
    store<i32>(columnsEnd, -1, LAST_LENGTH);
  }
  return (values = <i32>heap.alloc(8 * count * rowsPerRun));
}

function byteAt(place: i32): i32 {
  return load<u8>(place);
}

function isLineEnd(byte: i32): bool {
  return byte === LF || byte === CR;
}

function nextLine(place: i32): i32 {
  return place + (byteAt(place) === CR && byteAt(place + 1) === LF ? 2 : 1);
}

function skipBlanks(place: i32): i32 {
  while (byteAt(place) === SPACE || byteAt(place) === TAB) place++;
  return place;
}

function cellEnd(place: i32): i32 {
  while (byteAt(place) === SPACE && delimiter !== SPACE) place++;
  while (byteAt(place) === QUOTE) {
    do if (++place >= bytesEnd) return IRREGULAR;
    while (byteAt(place) !== QUOTE);
    place++;
  }
  for (; place < bytesEnd; place++) {
    const byte = byteAt(place);
    if (byte === delimiter || isLineEnd(byte) || (byte === TAB && delimiter === SPACE)) return place;
  }
  return IRREGULAR;
}

function repeatsLast(column: i32, start: i32, end: i32): bool {
  if (end - start !== load<i32>(column, LAST_LENGTH)) return false;
  const shift = load<i32>(column, LAST_START) - start;
  for (; start + 8 <= end; start += 8) if (load<u64>(start) !== load<u64>(start + shift)) return false;
  for (; start < end; start++) if (byteAt(start) !== byteAt(start + shift)) return false;
  return true;
}

/** The quick way, for a sign, digits and a decimal mark. Says where those end. */
function takePlainNumber(place: i32, slot: i32): i32 {
  while (byteAt(place) === SPACE) place++;
  const isNegative = byteAt(place) === MINUS;
  if (isNegative) place++;
  const first = place;
  let mantissa: i64 = 0;
  let decimals = 0;
  let digit = byteAt(place) - ZERO;
  for (; <u32>digit <= 9; digit = byteAt(++place) - ZERO) mantissa = mantissa * 10 + digit;
  let digits = place - first;
  if (digit === decimalMark - ZERO) {
    const mark = place;
    for (digit = byteAt(++place) - ZERO; <u32>digit <= 9; digit = byteAt(++place) - ZERO)
      mantissa = mantissa * 10 + digit;
    decimals = place - mark - 1;
    digits += decimals;
  }
  if (digits > EXACT_DIGITS) return IRREGULAR;
  const size = digits === 0 ? NaN : <f64>mantissa / load<f64>(POWERS_OF_TEN + 8 * decimals);
  store<f64>(slot, isNegative ? -size : size);
  return place;
}

/** The quick way for text, which mostly repeats the cell above. Says where the repeat ends. */
function takeRepeat(column: i32, start: i32, slot: i32): i32 {
  const end = start + load<i32>(column, LAST_LENGTH);
  if (end < start || end >= bytesEnd || !repeatsLast(column, start, end)) return IRREGULAR;
  store<f64>(slot, load<f64>(column, LAST_VALUE));
  return end;
}

function takeAnyCell(column: i32, start: i32, slot: i32): i32 {
  const end = cellEnd(start);
  if (end === IRREGULAR || load<i32>(column, KIND) === SKIPPED) return end;
  if (!repeatsLast(column, start, end)) {
    if (!parseCell((column - columnsStart) / COLUMN_BYTES, start, end, column + LAST_VALUE)) return IRREGULAR;
    store<i32>(column, start, LAST_START);
    store<i32>(column, end - start, LAST_LENGTH);
  }
  store<f64>(slot, load<f64>(column, LAST_VALUE));
  return end;
}

/** Gives the start of the next row, or `IRREGULAR` for anything but a whole row of data. */
function takeRow(place: i32): i32 {
  const first = byteAt(skipBlanks(place));
  if ((first === HASH || first === PERCENT || first === BANG || first === SLASH) && isComment(place))
    return IRREGULAR;
  let slot = values + 8 * rows;
  for (let column = columnsStart; column < columnsEnd; column += COLUMN_BYTES, slot += 8 * rowLimit) {
    if (column > columnsStart && isLineEnd(byteAt(place++))) return IRREGULAR;
    if (delimiter === SPACE) {
      place = skipBlanks(place);
      if (isLineEnd(byteAt(place))) return IRREGULAR;
    }
    const kind = load<i32>(column, KIND);
    let end = IRREGULAR;
    if (kind === NUMBERS) end = inline.always(takePlainNumber(place, slot));
    else if (kind === TEXT) end = takeRepeat(column, place, slot);
    if (end === IRREGULAR || (byteAt(end) !== delimiter && !isLineEnd(byteAt(end)))) {
      end = takeAnyCell(column, place, slot);
      if (end === IRREGULAR) return IRREGULAR;
    }
    place = end;
  }
  return isLineEnd(byteAt(place)) ? nextLine(place) : afterPadding(place + 1);
}

/** Takes rows and blank lines until the run is full, the bytes end or a row is irregular. Says where that is. */
export function takeRun(place: i32): i32 {
  for (rows = lines = 0; place < bytesEnd && rows < rowLimit; lines++) {
    if (isLineEnd(byteAt(place))) {
      place = nextLine(place);
      continue;
    }
    const next = takeRow(place);
    if (next === IRREGULAR) break;
    if (next - place > LONG_LINE_BYTES) checkLongLine(next - place);
    rows++;
    place = next;
  }
  return place;
}

/** Rounds a column of the last run to floats, in place, many times as fast as a typed array does. */
export function narrow(column: i32): void {
  const first = values + 8 * column * rowLimit;
  for (let row = 0; row < rows; row++) store<f32>(first + 4 * row, <f32>load<f64>(first + 8 * row));
}
