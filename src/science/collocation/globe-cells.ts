/** Which cells of a coarse globe a track or a grid touches: a bit for each cell, and a number for each row. */

import type { Area } from '../state/ancillary';
import type { Track } from './track';

export type GlobeCells = number[];

type Rectangle = Record<'southDeg' | 'northDeg' | 'lonDeg' | 'halfWidthDeg', number>;

const CELL_DEG = 12;
const [ROWS, COLUMNS] = [180 / CELL_DEG, 360 / CELL_DEG];

function cellsUnder(rectangles: Rectangle[]): GlobeCells {
  const cells = new Array<number>(ROWS).fill(0);
  const rowOf = (latDeg: number): number =>
    Math.max(0, Math.min(ROWS - 1, Math.floor((latDeg + 90) / CELL_DEG)));
  for (const { southDeg, northDeg, lonDeg, halfWidthDeg } of rectangles) {
    const reachDeg = Math.min(halfWidthDeg, 180);
    let bits = 0;
    for (
      let column = Math.floor((lonDeg - reachDeg) / CELL_DEG);
      column * CELL_DEG <= lonDeg + reachDeg;
      column++
    )
      bits |= 1 << (((column % COLUMNS) + COLUMNS) % COLUMNS);
    for (let row = rowOf(southDeg); row <= rowOf(northDeg); row++) cells[row] |= bits;
  }
  return cells;
}

export function cellsOfTrack({ southDeg, northDeg, lonDeg, halfWidthDeg }: Track): GlobeCells {
  return cellsUnder(
    Array.from(lonDeg, (_, at) => ({
      southDeg: southDeg[at],
      northDeg: northDeg[at],
      lonDeg: lonDeg[at],
      halfWidthDeg: halfWidthDeg[at],
    })),
  );
}

export function cellsOfArea({ southDeg, northDeg, westDeg, eastDeg }: Area): GlobeCells {
  return cellsUnder([
    { southDeg, northDeg, lonDeg: (westDeg + eastDeg) / 2, halfWidthDeg: (eastDeg - westDeg) / 2 },
  ]);
}

export const shareCell = (some: GlobeCells, others: GlobeCells): boolean =>
  some.some((bits, row) => bits & others[row]);
