/** The pairs of a run's kept boxes, averaged by box and scan position, since a whole box blurs the scan. */

import type { Leg } from '../../calibration/leg';
import type { Boxes } from '../../collocation/boxes';
import { groupMoments, membersOf } from '../../collocation/group-totals';
import { dropUnlikeAngles } from '../../collocation/like-channels';
import { cellsOf, OVERPASS_MS } from '../../collocation/overpasses';
import type { Pairs } from '../../collocation/pairs';
import type { Boxing } from '../../collocation/sum-pairs';
import { usablePairs } from '../../collocation/usable-pairs';
import { filled, type Column, type Table } from '../../numerics/columns';
import { groupRows } from '../resampling';

/** No radiometer has more; a table's column that goes beyond it is something else. */
export const MAX_POSITIONS = 1000;

/** Columns `box`, `position` and `pairs`, and the means `reference:<channel>`, `target:<channel>` and `angle:<channel>`. */
export type ScanCells = Table;

const isPosition = (position: number): boolean => position >= 0 && position < MAX_POSITIONS;

export function scanWidth(positions: Column): number {
  let width = 0;
  for (let at = 0; at < positions.length; at++) {
    const position = Math.round(positions[at]);
    if (isPosition(position) && position >= width) width = position + 1;
  }
  return width;
}

export function cellMaker(boxes: Boxes, boxing: Boxing): (pairs: Pairs) => ScanCells {
  const { sensors, screens, maxAngleDeg } = boxing;
  const squares = cellsOf(boxes.latDeg, boxes.lonDeg, screens.boxDeg);
  const boxesIn = groupRows([...squares.keys()], (box) => squares[box]);
  return (pairs) => {
    const { reference, target } = pairs;
    const boxOf = Int32Array.from(
      cellsOf(reference.latDeg, reference.lonDeg, screens.boxDeg),
      (square, pair) => {
        const isSamePass = (box: number): boolean =>
          Math.abs(reference.timeMs[pair] - boxes.reference.timeMs[box]) <= OVERPASS_MS &&
          Math.abs(target.timeMs[pair] - boxes.target.timeMs[box]) <= OVERPASS_MS;
        return boxesIn.get(square)?.find(isSamePass) ?? -1;
      },
    );
    const usable = usablePairs(pairs, { of: boxOf, count: boxes.length }, sensors, screens).of;
    if (maxAngleDeg !== undefined) dropUnlikeAngles(usable, pairs, sensors, maxAngleDeg);
    const numbers = new Map<number, number>();
    const cellOf = usable.map((box, pair) => {
      const position = Math.round(target.scanPosition[pair]);
      if (box < 0 || !isPosition(position)) return -1;
      const key = box * MAX_POSITIONS + position;
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) ?? -1;
    });
    const [count, members] = [numbers.size, membersOf({ of: cellOf, count: numbers.size })];
    const meansOf = (values: Float32Array | undefined): Float32Array => {
      const sums = values ? groupMoments(values, members, 1, Infinity) : filled(2 * count, NaN);
      return new Float32Array(count).map((_, cell) => sums[count + cell] / sums[cell]);
    };
    const cells: ScanCells = {
      box: Int32Array.from(numbers.keys(), (key) => Math.floor(key / MAX_POSITIONS)),
      position: Int32Array.from(numbers.keys(), (key) => key % MAX_POSITIONS),
      pairs: members.ends.map((end, cell) => end - (members.ends[cell - 1] ?? 0)),
    };
    for (const { name } of sensors.reference.channels)
      cells[`reference:${name}`] = meansOf(reference.tbK[name]);
    for (const { name, scanAltitudeKm } of sensors.target.channels) {
      cells[`target:${name}`] = meansOf(target.tbK[name]);
      if (scanAltitudeKm) cells[`angle:${name}`] = meansOf(target.eiaDeg[name]);
    }
    return cells;
  };
}

/** Where the pairs are gone: each box as one cell, at its mean position. */
export function cellsOfBoxes({ target }: Boxes): ScanCells {
  const box = Int32Array.from(target.scanPosition.keys()).filter((row) =>
    isPosition(Math.round(target.scanPosition[row])),
  );
  return { box, position: box.map((row) => Math.round(target.scanPosition[row])), pairs: box.map(() => 1) };
}

/** For each box, the mean over its pairs of a value that each cell has. NaN for a box with none. */
export function boxMeans(
  { box, pairs }: ScanCells,
  valueOf: (cell: number) => number,
  length: number,
): Float64Array {
  const [sums, counts] = [new Float64Array(length), new Float64Array(length)];
  for (let cell = 0; cell < box.length; cell++) {
    const value = valueOf(cell);
    if (Number.isNaN(value)) continue;
    sums[box[cell]] += pairs[cell] * value;
    counts[box[cell]] += pairs[cell];
  }
  return sums.map((sum, row) => sum / counts[row]);
}

/**
 * How far each cell's ΔTb lies from its box's. The scene's part is taken out by regression on the source channel, and
 * for a scan across the track the angle's part by `kPerDeg`, each box's change of Tb with the angle.
 */
export function cellDeparturesK(
  cells: ScanCells,
  { boxes, channels }: Leg,
  channel: number,
  kPerDeg?: Float64Array,
): Float64Array {
  const { name, sources } = channels[channel];
  const departures = (column: Column | undefined): Float64Array => {
    if (!column) return filled(cells.box.length, 0);
    const means = boxMeans(cells, (cell) => column[cell], boxes.length);
    return Float64Array.from(column, (value, cell) => value - means[cells.box[cell]]);
  };
  const [sourceK, anglesDeg] = [`reference:${sources[0]}`, `angle:${name}`].map((key) =>
    departures(cells[key]),
  );
  const targetK = departures(cells[`target:${name}`]).map(
    (tbK, cell) => tbK - (anglesDeg[cell] * (kPerDeg?.[cells.box[cell]] ?? 0) || 0),
  );
  let [products, squares] = [0, 0];
  targetK.forEach((tbK, cell) => {
    if (Number.isNaN(tbK + sourceK[cell])) return;
    products += cells.pairs[cell] * tbK * sourceK[cell];
    squares += cells.pairs[cell] * sourceK[cell] ** 2;
  });
  const response = products / squares || 0;
  return targetK.map((tbK, cell) => response * sourceK[cell] - tbK);
}
