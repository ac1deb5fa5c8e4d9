import type { ArrayFile, Variable } from '../../array-file';
import { findUnit, UNITS } from '../units';
import { unpackedValues } from '../../unpacked-values';
import { dimensionsOf, type MapVariable } from './axes';

/** A variable that labels maps, such as their time. It may span any of their dimensions, or none. */
export interface Coordinate {
  variable: Variable;
  values: Float64Array;
  /** The dimensions of the map that it spans. */
  axes: number[];
  /** Which of its values belongs to the map at this place. */
  indexAt(place: number[]): number;
}

/** The first of the candidates that fits the map's dimensions and passes the test. */
export function findCoordinate(
  file: ArrayFile,
  map: MapVariable,
  candidates: string[],
  test: (variable: Variable) => boolean = () => true,
): Coordinate | undefined {
  const group = map.variable.path.replace(/[^/]*$/, '');
  for (const name of candidates) {
    const variable = file.variable(group + name) ?? file.variable(name);
    if (!variable?.isNumeric || !test(variable)) continue;
    const axes = dimensionsOf(variable).map((dimension) => map.dimensions.indexOf(dimension));
    const isOuter = (axis: number, i: number): boolean =>
      axis !== map.latAxis && axis !== map.lonAxis && map.variable.shape[axis] === variable.shape[i];
    if (!axes.every(isOuter)) continue;
    return {
      variable,
      values: unpackedValues(variable),
      axes,
      indexAt: (place) => axes.reduce((index, axis, i) => index * variable.shape[i] + place[axis], 0),
    };
  }
  return undefined;
}

/** In hPa. A single level may be a scalar that the variable lists among its coordinates. */
export function pressureLevels(file: ArrayFile, map: MapVariable): Coordinate | undefined {
  const listed = map.variable.text('coordinates')?.split(/\s+/) ?? [];
  const unitOf = (variable: Variable): number | undefined =>
    findUnit(UNITS.pressure, variable.text('units') ?? '')?.scale;
  const levels = findCoordinate(
    file,
    map,
    [...map.dimensions, ...listed],
    (level) => unitOf(level) !== undefined,
  );
  const scale = (levels && unitOf(levels.variable)) ?? 1;
  return levels && { ...levels, values: levels.values.map((level) => Math.fround(level * scale)) };
}

/** Every place along these axes, with the others held at `start`. */
export function placesAlong(shape: number[], axes: number[], start: number[]): number[][] {
  return axes.reduce(
    (places, axis) =>
      places.flatMap((place) => Array.from({ length: shape[axis] }, (_, index) => place.with(axis, index))),
    [start],
  );
}
