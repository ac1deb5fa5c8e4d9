// What is worked out for each pair before its box is summed. AssemblyScript.
import { Bytes, Changed, Doubles, Floats, Integers } from '../numerics/columns.as';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE, wrapLongitude } from '../numerics/degrees';

/** These two take a pair out of its group. */
export function dropFlagged(groupOf: Changed<Integers>, flags: Bytes, dropped: i32): void {
  for (let row = 0; row < groupOf.length; row++) if (flags[row] & dropped) groupOf[row] = -1;
}

export function dropAbove(groupOf: Changed<Integers>, values: Floats, bound: f64): void {
  for (let row = 0; row < groupOf.length; row++) if (values[row] > bound) groupOf[row] = -1;
}

/** Splits each group in one more band than there are `limits`. A value at a limit is in the band below it. */
export function bandGroups(groupOf: Integers, values: Floats, limits: Doubles): Integers {
  for (let row = 0; row < groupOf.length; row++) {
    if (groupOf[row] < 0) continue;
    let band = groupOf[row] * (limits.length + 1);
    for (let at = 0; at < limits.length; at++) band += <i32>(values[row] > limits[at]);
    groupOf[row] = band;
  }
  return groupOf;
}

export function differences(a: Floats, b: Floats): Floats {
  const values = new StaticArray<f32>(a.length);
  for (let row = 0; row < a.length; row++) values[row] = a[row] - b[row];
  return values;
}

/** 180° is in the cell that starts at -180°. */
export function wrappedLongitudes(lonDeg: Floats): Floats {
  for (let row = 0; row < lonDeg.length; row++) lonDeg[row] = <f32>wrapLongitude(lonDeg[row]);
  return lonDeg;
}

/** The rectangle that holds each partner, which lies within `distanceKm` in a direction that is not kept. */
export function fillReach(
  latDeg: Floats,
  lonDeg: Floats,
  distanceKm: Floats,
  south: Changed<Floats>,
  north: Changed<Floats>,
  west: Changed<Floats>,
  east: Changed<Floats>,
): void {
  for (let row = 0; row < latDeg.length; row++) {
    const northward = <f64>distanceKm[row] / KM_PER_DEGREE;
    const eastward = min(180.0, northward / Math.cos(<f64>latDeg[row] * RADIANS_PER_DEGREE));
    south[row] = <f32>(latDeg[row] - northward);
    north[row] = <f32>(latDeg[row] + northward);
    west[row] = <f32>(lonDeg[row] - eastward);
    east[row] = <f32>(lonDeg[row] + eastward);
  }
}
