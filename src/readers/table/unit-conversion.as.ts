// The loop behind unit-conversion.ts. AssemblyScript.
import { Changed, Doubles, Floats } from '../../numerics/columns.as';

/** Makes NaN of what falls outside the range, and gives those values as they were stored. */
function convert<T>(values: StaticArray<T>, scale: f64, offset: f64, least: f64, most: f64): Doubles {
  const rejected = new Array<f64>();
  for (let row = 0; row < values.length; row++) {
    const stored: f64 = values[row];
    const value = stored * scale + offset;
    const isValid = value >= least && value <= most;
    values[row] = <T>(isValid ? value : NaN);
    if (!isValid && !isNaN(stored)) rejected.push(stored);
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
