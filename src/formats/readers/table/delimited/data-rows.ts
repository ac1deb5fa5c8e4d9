/** Runs data-rows.as.ts, and does for it whatever needs strings. */
import { moduleOf } from '../../../../science/numerics/wasm';
import { checkLineLength } from '../../limits';
import { cellText, filledWidth, splitRow } from './cells';
import type { ColumnSink } from './column-sink';
import binary from './data-rows.generated';
import type { Layout } from './layout';

const [COMMA, POINT] = [44, 46];
const [SKIPPED, NUMBERS, TEXT] = [0, 1, 2];
/** Few enough to stay in the CPU's cache. */
const VALUES_PER_RUN = 32768;

/** Rows of data that follow one another. */
export interface Run {
  rows: number;
  /** With the blank ones. */
  lines: number;
  end: number;
  /** If not, it ended with the bytes or at a row that is not plainly data. */
  isFull: boolean;
  /** Valid until the next run, and to be asked for once. */
  column(index: number): Float64Array | Float32Array;
}

interface Exports {
  begin(
    end: number,
    kinds: number,
    count: number,
    delimiter: number,
    mark: number,
    rowsPerRun: number,
  ): number;
  takeRun(start: number): number;
  narrow(column: number): void;
  rows: WebAssembly.Global;
  lines: WebAssembly.Global;
}

type Sinks = (ColumnSink | undefined)[];

/** `bytes` is all of the module's memory up to the end of the file's, so places in it are addresses. */
let current: { bytes: Uint8Array; doubles: Float64Array; delimiter: number; sinks: Sinks };

const loops = moduleOf<Exports>(binary, {
  parseCell(column: number, start: number, end: number, into: number): boolean {
    const value = current.sinks[column]?.parse(cellText(current.bytes, start, end));
    if (value !== undefined) current.doubles[into / 8] = value;
    return value !== undefined;
  },
  isComment: (start: number): boolean =>
    splitRow(current.bytes, start, current.delimiter)?.isComment !== false,
  // Spreadsheets pad rows with empty cells.
  afterPadding(start: number): number {
    const rest = splitRow(current.bytes, start, current.delimiter);
    return rest && !rest.isComment && filledWidth(rest.cells) === 0 ? rest.next : -1;
  },
  checkLongLine: checkLineLength,
});

/** Gives the function that reads a run from a place in `bytes`. It is valid until the next call of this one. */
export function dataRows(
  bytes: Uint8Array,
  { delimiter, groupMark }: Layout,
  sinks: Sinks,
): (start: number) => Run {
  const { exports, copyIn, view } = loops();
  const kinds = copyIn(
    Uint8Array,
    sinks.map((sink) => (!sink ? SKIPPED : sink.kind === 'text' ? TEXT : NUMBERS)),
  );
  const first = exports.allocate(bytes.length + 1);
  const end = first + bytes.length;
  view(Uint8Array, first, bytes.length + 1)
    .fill(0, -1)
    .set(bytes);
  const decimalMark = groupMark === '.' && delimiter !== COMMA ? COMMA : POINT;
  const rowsPerRun = Math.floor(VALUES_PER_RUN / sinks.length);
  const values = exports.begin(end, kinds, sinks.length, delimiter, decimalMark, rowsPerRun) / 8;
  const doubles = view(Float64Array, 0, values + sinks.length * rowsPerRun);
  const reading = { bytes: view(Uint8Array, 0, end), doubles, delimiter, sinks };
  return (start) => {
    current = reading;
    const last = exports.takeRun(first + start);
    // Or the last file's columns would stay in memory.
    current = { ...reading, sinks: [] };
    const [rows, lines]: number[] = [exports.rows.value, exports.lines.value];
    const column: Run['column'] = (index) => {
      const address = 8 * (values + index * rowsPerRun);
      if (sinks[index]?.kind !== 'float32') return view(Float64Array, address, rows);
      exports.narrow(index);
      return view(Float32Array, address, rows);
    };
    return { rows, lines, end: last - first, isFull: rows === rowsPerRun, column };
  };
}
