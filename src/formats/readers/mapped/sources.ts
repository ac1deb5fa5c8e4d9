import { sliceSize, type ArrayFile, type Slices, type Variable } from '../array-file';
import { roleOf } from '../table/column-roles';
import { unpackedValues } from '../unpacked-values';

/** A variable, or one layer of a variable with a channel axis. */
export interface Source {
  name: string;
  variable: Variable;
  slices: Slices;
  /** Without axes of length 1. */
  shape: number[];
}

const MAX_LAYERS = 64;

const squeezed = (shape: number[]): number[] => shape.filter((length) => length !== 1);

export const baseName = ({ path }: Variable): string => path.slice(path.lastIndexOf('/') + 1);

function layersOf(variable: Variable, swathShapes: Set<string>): Source[] {
  const { shape, path } = variable;
  const without = (axis: number): number[] => squeezed(shape.toSpliced(axis, 1));
  const axis = shape.findLastIndex(
    (length, i) => length > 1 && length <= MAX_LAYERS && swathShapes.has(without(i).join()),
  );
  if (axis < 0 || swathShapes.has(squeezed(shape).join())) return [];
  return Array.from({ length: shape[axis] }, (_, layer) => ({
    name: `${path}[${shape.map((_, i) => (i === axis ? layer : ':')).join()}]`,
    variable,
    slices: shape.map<Slices[number]>((_, i) => (i === axis ? [layer, layer + 1] : [])),
    shape: without(axis),
  }));
}

/** Everything in a file that could hold one value for each pixel, for each scan, or for all. */
export function listSources(file: ArrayFile): Source[] {
  const isBareDimension = (variable: Variable): boolean =>
    /not a netCDF variable/.test(variable.text('NAME') ?? '');
  const variables = file.variables().filter((variable) => variable.isNumeric && !isBareDimension(variable));
  const flat = variables.filter(({ shape }) => squeezed(shape).length <= 2);
  const latitudes = flat.filter((variable) => roleOf(baseName(variable))?.meaning === 'lat');
  const shaping = latitudes.length > 0 ? latitudes : flat.filter(({ shape }) => squeezed(shape).length === 2);
  const swathShapes = new Set(shaping.map(({ shape }) => squeezed(shape).join()));
  return variables.flatMap((variable) => {
    const layers = layersOf(variable, swathShapes);
    if (layers.length > 0 || !flat.includes(variable)) return layers;
    return { name: variable.path, variable, slices: [], shape: squeezed(variable.shape) };
  });
}

export const shapeText = (shape: number[]): string => shape.join(' × ') || '1';

/** One value for each pixel of a swath of this shape. A variable may lack one of its axes, or both. */
export function readSource(
  { name, variable, slices, shape: own }: Source,
  shape: number[],
  refuse: (cause: string) => Error,
): Float64Array {
  const [isSame, axis] = [own.join() === shape.join(), own.length === 1 ? shape.indexOf(own[0]) : -1];
  if (!isSame && axis < 0 && own.length > 0) {
    throw refuse(
      `${name} is ${shapeText(own)}, but the positions are ${shapeText(shape)}. Map only variables that lie on the same pixels.`,
    );
  }
  const values = unpackedValues(variable, slices);
  if (isSame) return values;
  const width = shape[1] ?? 1;
  return new Float64Array(sliceSize(shape)).map(
    (_, i) => values[axis < 0 ? 0 : axis === 0 ? Math.floor(i / width) : i % width],
  );
}
