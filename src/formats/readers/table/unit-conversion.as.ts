// The loop behind unit-conversion.ts. AssemblyScript.
import { Changed, Doubles, Floats } from '../../../science/numerics/columns.as';

/** Makes NaN of what falls outside the range. Gives each run of one such value: as it was stored, then its count. */
function convert<T>(values: StaticArray<T>, scale: f64, offset: f64, least: f64, most: f64): Doubles {
  const rejected = new Array<f64>();
  for (let row = 0; row < values.length; row++) {
    const stored: f64 = values[row];
    const value = stored * scale + offset;
    const isValid = value >= least && value <= most;
    values[row] = <T>(isValid ? value : NaN);
    if (isValid || isNaN(stored)) continue;
    if (rejected.length === 0 || rejected[rejected.length - 2] !== stored) {
      rejected.push(stored);
      rejected.push(0);
    }
    rejected[rejected.length - 1]++;
  }
  return StaticArray.fromArray(rejected);
}

export function convertFloats(
  values: Changed<Floats>,
  scale: f64,
  offset: f64,
  least: f64,
  most: f64,
): Doubles {
  return convert<f32>(values, scale, offset, least, most);
}

export function convertDoubles(
  values: Changed<Doubles>,
  scale: f64,
  offset: f64,
  least: f64,
  most: f64,
): Doubles {
  return convert<f64>(values, scale, offset, least, most);
}
