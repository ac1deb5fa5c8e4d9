import type { TypedColumn } from '../../../science/numerics/columns';
import type { ScanRange } from '../../../science/swath/swath';
import type { Variable } from '../array-file';
import { FileError } from '../reader';
import { unpackInto } from '../unpacked-values';

export const readScans = (variable: Variable, { start, end }: ScanRange): TypedColumn =>
  variable.read([[start, end]]);

export const readScaled = (
  variable: Variable,
  { start, end }: ScanRange,
  defaultScale?: number,
): Float32Array => unpackInto(Float32Array, variable, [[start, end]], defaultScale);

/** Floats are not copied. */
export const floats = (values: TypedColumn): Float32Array =>
  values instanceof Float32Array ? values : new Float32Array(values);

function layerOf(values: Float32Array, depth: number, layer: number): Float32Array {
  const taken = new Float32Array(values.length / depth);
  for (let at = 0; at < taken.length; at++) taken[at] = values[at * depth + layer];
  return taken;
}

/** Splits values whose last axis has `depth` entries. */
export function layersOf(values: TypedColumn, depth: number): Float32Array[] {
  const all = floats(values);
  return depth === 1 ? [all] : Array.from({ length: depth }, (_, layer) => layerOf(all, depth, layer));
}

/** Arrays that disagree in shape would pair values with the wrong pixels. A layer axis may follow `shape`. */
export function withShape(variable: Variable, shape: number[], layerAxes = 0): Variable {
  const fits = shape.every((length, axis) => variable.shape[axis] === length);
  if (fits && variable.shape.length <= shape.length + layerAxes) return variable;
  throw new FileError(
    `The variable ${variable.path} is ${variable.shape.join(' × ') || 'a single value'} where ${shape.join(' × ')} is expected. ` +
      'Download the whole product, or a subset that cuts every variable alike.',
  );
}

/** The scans and the pixels in each. */
export function swathShape(variable: Variable): [scans: number, pixels: number] {
  const [scans = 0, pixels = 0] = variable.shape;
  withShape(variable, [scans, pixels]);
  return [scans, pixels];
}
