import type { TypedColumn } from '../../science/numerics/columns';
import { FileError } from './reader';

/** `[start, end]` without `end`, for each leading dimension. A dimension left out, or `[]`, is read whole. */
export type Slices = ([start: number, end: number] | [])[];

export interface Attributed {
  /** An attribute as text, or undefined if it is absent. */
  text(attribute: string): string | undefined;
  /** An attribute as a number, whether it is stored as a scalar, an array or text. */
  number(attribute: string): number | undefined;
  /** Every number of an attribute; empty if it is absent. */
  numbers(attribute: string): number[];
  /** Whether an attribute is known to be stored in floating point. */
  isFloat(attribute: string): boolean;
}

export interface Variable extends Attributed {
  /** Without a leading slash. */
  path: string;
  shape: number[];
  isNumeric: boolean;
  /** The shape of the pieces in which it is compressed. */
  chunks?: number[];
  /** The name of each dimension, where the file gives one. */
  dimensions(): (string | undefined)[];
  /** The stored values in C order, unscaled. 64-bit integers become doubles. */
  read(slices?: Slices): TypedColumn;
}

/** A file of named arrays: HDF5, HDF4 or netCDF. Its own attributes are the root group's. */
export interface ArrayFile extends Attributed {
  /** The names in a group; empty if there is no such group. */
  children(group?: string): string[];
  group(path: string): Attributed | undefined;
  variable(path: string): Variable | undefined;
  /** The variables of every group. */
  variables(): Variable[];
  close(): void;
}

export const baseName = ({ path }: Pick<Variable, 'path'>): string => path.slice(path.lastIndexOf('/') + 1);

/** Finds variables by name alone, at any depth within a group. */
export function finderIn(file: ArrayFile, group = ''): (name: string) => Variable | undefined {
  const inside = file.variables().filter(({ path }) => !group || path.startsWith(`${group}/`));
  return (name) => inside.find((variable) => baseName(variable).toLowerCase() === name.toLowerCase());
}

export function requireVariable(file: ArrayFile, path: string): Variable {
  const variable = file.variable(path);
  if (variable) return variable;
  throw new FileError(
    `The variable ${path} is missing. Download the whole product, or a subset that has it.`,
  );
}

/** Builds the attribute readers over a look-up that gives an attribute's raw value. */
export function attributesFrom(lookUp: (attribute: string) => unknown): Attributed {
  const items = (attribute: string): unknown[] => {
    const value = lookUp(attribute);
    if (value === undefined || value === null) return [];
    return typeof value === 'object' ? Array.from(value as ArrayLike<unknown>) : [value];
  };
  const numbers = (attribute: string): number[] =>
    items(attribute).map((item) => (typeof item === 'string' ? parseFloat(item) : Number(item)));
  return {
    text: (attribute) => {
      const values = items(attribute);
      return values.length ? values.join('\n') : undefined;
    },
    number: (attribute) => numbers(attribute).at(0),
    numbers,
    isFloat: (attribute) =>
      [Float32Array, Float64Array].some((Floats) => lookUp(attribute) instanceof Floats) ||
      numbers(attribute).some((value) => value % 1 !== 0),
  };
}

/** How many values a read takes. */
export function sliceSize(shape: number[], slices: Slices = []): number {
  return shape.reduce((size, length, axis) => {
    const [start = 0, end = length] = slices[axis] ?? [];
    return size * Math.max(0, Math.min(end, length) - start);
  }, 1);
}
