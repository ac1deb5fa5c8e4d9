// The loop behind viewing.ts. AssemblyScript.
import { Doubles, Floats, Integers } from '../numerics/columns.as';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';

/** At each of `rows`, the direction away from its scan's centre, clockwise from north. */
export function azimuthsFromCentres(
  latDeg: Floats,
  lonDeg: Floats,
  rows: Integers,
  scans: Integers,
  centreLatDeg: Doubles,
  centreLonDeg: Doubles,
): Floats {
  const azimuthDeg = new StaticArray<f32>(rows.length);
  for (let i = 0; i < rows.length; i++) {
    NativeMath.sincos(<f64>latDeg[rows[i]] * RADIANS_PER_DEGREE);
    const sinLat = NativeMath.sincos_sin;
    const cosLat = NativeMath.sincos_cos;
    const centreTan = Math.tan(centreLatDeg[scans[i]] * RADIANS_PER_DEGREE);
    NativeMath.sincos((centreLonDeg[scans[i]] - lonDeg[rows[i]]) * RADIANS_PER_DEGREE);
    const towards = Math.atan2(NativeMath.sincos_sin, cosLat * centreTan - sinLat * NativeMath.sincos_cos);
    const awayDeg = towards / RADIANS_PER_DEGREE + 180;
    azimuthDeg[i] = <f32>(awayDeg >= 360 ? 0 : awayDeg);
  }
  return azimuthDeg;
}
