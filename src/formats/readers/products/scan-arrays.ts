import type { TypedColumn } from '../../../science/numerics/columns';
import { splitEvenly } from '../../../science/numerics/tables';
import type { ScanRange } from '../../../science/swath/swath';
import type { Variable } from '../array-file';
import { FileError } from '../reader';
import { unpackedValues } from '../unpacked-values';
import { layerByLayer } from './scan-arrays.generated';

export const readScans = (variable: Variable, { start, end }: ScanRange): TypedColumn =>
  variable.read([[start, end]]);

export const readScaled = (
  variable: Variable,
  { start, end }: ScanRange,
  defaultScale?: number,
): Float32Array => new Float32Array(unpackedValues(variable, [[start, end]], defaultScale));

/** Floats are not copied. */
export const floats = (values: TypedColumn): Float32Array =>
  values instanceof Float32Array ? values : new Float32Array(values);

/** Splits values whose last axis has `depth` entries. */
export function layersOf(values: TypedColumn, depth: number): Float32Array[] {
  return splitEvenly(depth === 1 ? floats(values) : layerByLayer(floats(values), depth), depth);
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
