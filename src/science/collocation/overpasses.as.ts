// Sorts rows into cells and overpasses. AssemblyScript.
import { Changed, Doubles, Integers } from '../numerics/columns.as';
import { wrapLongitude } from '../numerics/degrees';

export function cellsOf(latDeg: Doubles, lonDeg: Doubles, boxDeg: f64): Doubles {
  const cells = new StaticArray<f64>(latDeg.length);
  for (let at = 0; at < cells.length; at++) {
    const row = min(ceil(180 / boxDeg) - 1, floor((latDeg[at] + 90) / boxDeg));
    cells[at] = row * ceil(360 / boxDeg) + floor((wrapLongitude(lonDeg[at]) + 180) / boxDeg);
  }
  return cells;
}

function isSameOverpass(referenceMs: Doubles, targetMs: Doubles, a: i32, b: i32, overpassMs: f64): bool {
  return abs(referenceMs[a] - referenceMs[b]) <= overpassMs && abs(targetMs[a] - targetMs[b]) <= overpassMs;
}

/** Fills in each row's group, and gives the number of groups. A group is known by its first row. */
export function numberOverpasses(
  cell: Doubles,
  referenceMs: Doubles,
  targetMs: Doubles,
  overpassMs: f64,
  groupOf: Changed<Integers>,
): i32 {
  const latestInCell = new Map<f64, i32>();
  const earlierInCell = new StaticArray<i32>(cell.length);
  let count = 0;
  for (let row = 0, first = -1; row < cell.length; row++) {
    if (
      first < 0 ||
      cell[first] !== cell[row] ||
      !isSameOverpass(referenceMs, targetMs, first, row, overpassMs)
    ) {
      first = earlierInCell[row] = latestInCell.has(cell[row]) ? latestInCell.get(cell[row]) : -1;
      while (first >= 0 && !isSameOverpass(referenceMs, targetMs, first, row, overpassMs))
        first = earlierInCell[first];
      if (first < 0) {
        latestInCell.set(cell[row], (first = row));
        groupOf[row] = count++;
      }
    }
    groupOf[row] = groupOf[first];
  }
  return count;
}
