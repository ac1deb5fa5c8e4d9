import { allocate } from '../../faults';
import { parseNumber } from '../number-text';
import type { ColumnKind, RawColumn } from '../raw-table';

/** Collects the cells of one column, which the scanner hands over as numbers. */
export interface ColumnSink {
  kind: ColumnKind;
  /** Undefined if the cell should hold a number and does not. */
  parse(text: string): number | undefined;
  resize?(rows: number): void;
  take(values: Float64Array | Float32Array, firstRow: number): void;
  finish(rows: number): RawColumn;
}

function numberSink(kind: ColumnKind, groupMark: string): ColumnSink {
  const Storage = kind === 'float32' ? Float32Array : Float64Array;
  let values = new Storage(0);
  const resize = (rows: number): void => {
    const kept = values.subarray(0, rows);
    (values = allocate<typeof values>(Storage, rows)).set(kept);
  };
  return {
    kind,
    parse(text) {
      if (kind === 'floatGrouped') return parseNumber(text, groupMark);
      return kind === 'count' ? (parseNumber(text, groupMark) ?? NaN) : parseNumber(text);
    },
    resize,
    take: (taken, firstRow) => values.set(taken, firstRow),
    finish(rows) {
      if (values.length > rows * 1.1) resize(rows);
      return values.subarray(0, rows);
    },
  };
}

/** A cell's number is its place among the texts met, some of which are from rows that turn out to be no data. */
function textSink(): ColumnSink {
  const [met, texts]: string[][] = [[], []];
  const starts: number[] = [];
  let place = -1;
  return {
    kind: 'text',
    parse: (text) => (text === met.at(-1) ? met.length : met.push(text)) - 1,
    take(places, firstRow) {
      for (let row = 0; row < places.length; row++) {
        if (places[row] === place) continue;
        texts.push(met[(place = places[row])]);
        starts.push(firstRow + row);
      }
    },
    finish: (rows) => ({ texts, starts: [...starts, rows] }),
  };
}

export function columnSink(kind: ColumnKind, groupMark: string): ColumnSink {
  return kind === 'text' ? textSink() : numberSink(kind, groupMark);
}
