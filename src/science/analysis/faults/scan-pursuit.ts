/** Picks, one at a time, the shapes that explain a profile across the scan. */

import type { ScanProfile } from './scan-profile';
import type { ScanShape } from './scan-shapes';

const MAX_SHAPES = 12;
/** A column with less than this share of itself left is already explained. */
const LEAST_REMAINDER = 1e-4;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function remainder(column: Float64Array, basis: Float64Array[]): Float64Array {
  const rest = column.slice();
  for (const unit of basis) {
    const along = dot(rest, unit);
    for (let at = 0; at < rest.length; at++) rest[at] -= along * unit[at];
  }
  return rest;
}

/** Gram–Schmidt: unit vectors for what `columns` add to `basis`. */
function newDirections(columns: Float64Array[], basis: Float64Array[] = []): Float64Array[] {
  const added: Float64Array[] = [];
  for (const column of columns) {
    const rest = remainder(column, added.length > 0 ? [...basis, ...added] : basis);
    const squares = dot(rest, rest);
    if (!(squares > LEAST_REMAINDER * dot(column, column) + 1e-6)) continue;
    for (let at = 0; at < rest.length; at++) rest[at] /= Math.sqrt(squares);
    added.push(rest);
  }
  return added;
}

export type Pursuit = (fixed: Float64Array[], knownK: Float64Array) => ScanShape[];

/** The pursuit fits the `fixed` columns alongside, to the profile less `knownK`. */
export function pursuitOf(profile: ScanProfile, shapes: ScanShape[]): Pursuit {
  const white = new Map(
    shapes.map((shape) => [shape, shape.columns.map((column) => profile.whiten(column))]),
  );
  return (fixed, knownK) => {
    const data = profile.whiten(profile.meansK.map((meanK, position) => meanK - knownK[position]));
    const always = fixed.map((column) => profile.whiten(column));
    const bestBeside = (chosen: ScanShape[]): ScanShape[] => {
      const basis = newDirections([...always, ...chosen.flatMap((shape) => white.get(shape) ?? [])]);
      let best = { shapes: [] as ScanShape[], profit: 0 };
      for (const [shape, columns] of white) {
        const profit = newDirections(columns, basis).reduce(
          (sum, unit) => sum + dot(unit, data) ** 2,
          -shape.cost,
        );
        if (profit > best.profit) best = { shapes: [shape], profit };
      }
      return best.shapes;
    };
    let chosen: ScanShape[] = [];
    for (let round = 0; round < MAX_SHAPES; round++) {
      const added = bestBeside(chosen);
      if (added.length === 0) break;
      const earlier = chosen;
      chosen = [...chosen, ...added];
      // The first shapes were chosen while the later ones were still in the data.
      for (const shape of earlier.length < 4 ? earlier : []) {
        const others = chosen.filter((other) => other !== shape);
        chosen = [...others, ...bestBeside(others)];
      }
    }
    return chosen;
  };
}
