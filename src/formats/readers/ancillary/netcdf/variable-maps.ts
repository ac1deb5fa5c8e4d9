import { reachesOf } from '../../../../science/state/fields/demand';
import type { Demand, Grid, Validity } from '../../../../science/state/fields/field';
import type { ArrayFile } from '../../array-file';
import { formatCount } from '../../limits';
import { FileError } from '../../reader';
import { MAX_FIELDS } from '../describe-grids';
import type { MapVariable } from './axes';
import { findCoordinate, placesAlong, type Coordinate } from './coordinates';
import { DemandedMaps } from './demanded-maps';
import type { MapReader } from './map-reader';
import type { Times } from './times';

export interface VariableMap {
  validity: Validity;
  levelHpa?: number;
  read(demand?: Demand, asMask?: boolean): Float32Array;
}

export const ENSEMBLE = /^(number|member|realization|ens(emble)?)$/i;
const DEPTH = /^(depth|zlev|deptht)$/i;
/** ERA5 lays its final and its preliminary values side by side, each missing where the other is not. */
const VERSION = 'expver';
const DEEPEST_SURFACE_M = 10;

/** Where to stand on a dimension that is neither time nor pressure. */
function fixedIndex(file: ArrayFile, map: MapVariable, axis: number): number {
  const { variable, dimensions } = map;
  const name = dimensions[axis];
  if (DEPTH.test(name)) {
    const depthsM = findCoordinate(file, map, [name])?.values.map(Math.abs) ?? Float64Array.of(0);
    const index = depthsM.indexOf(depthsM.toSorted()[0]);
    if (depthsM[index] <= DEEPEST_SURFACE_M) return index;
    throw new FileError(
      `The variable ${variable.path} starts ${depthsM[index]} m down. Download the surface level.`,
    );
  }
  if (variable.shape[axis] === 1 || name === VERSION || ENSEMBLE.test(name)) return 0;
  throw new FileError(
    `The variable ${variable.path} has the dimension ${name}, which is neither a time nor a pressure with units. ` +
      'Download single levels or pressure levels, on a latitude-longitude grid.',
  );
}

function filledFrom(values: Float32Array, others: Float32Array): Float32Array {
  return values.map((value, node) => (Number.isNaN(value) ? others[node] : value));
}

/** One map for each time and level of a variable. */
export function variableMaps(
  file: ArrayFile,
  map: MapVariable & { levels?: Coordinate },
  times: Times,
  { grid, readMap, marksLand }: { grid: Grid; readMap: MapReader; marksLand: boolean },
): VariableMap[] {
  const { variable, dimensions, levels, latAxis, lonAxis } = map;
  const stepped = [...new Set([...times.axes, ...(levels?.axes ?? [])])];
  const count = stepped.reduce((product, axis) => product * variable.shape[axis], 1);
  if (count > MAX_FIELDS) {
    throw new FileError(
      `The variable ${variable.path} has more than ${formatCount(MAX_FIELDS)} maps. Split it by month.`,
    );
  }
  const start = dimensions.map((_, axis) =>
    [latAxis, lonAxis, ...stepped].includes(axis) ? 0 : fixedIndex(file, map, axis),
  );
  const versions = dimensions.includes(VERSION) ? [dimensions.indexOf(VERSION)] : [];
  const found = placesAlong(variable.shape, stepped, start).flatMap((place) => {
    const validity = times.validities[times.indexAt(place)];
    const levelHpa = levels?.values[levels.indexAt(place)];
    if (!validity || !((levelHpa ?? 1) > 0)) return [];
    return { validity, levelHpa, places: placesAlong(variable.shape, versions, place) };
  });
  const reaches = reachesOf(found.map(({ validity }) => validity));
  const placed = found.map(({ places }, at) => ({ places, reach: reaches[at] }));
  const demanded = new DemandedMaps(map, grid, placed, marksLand);
  return found.map(({ validity, levelHpa, places }, at) => ({
    validity,
    levelHpa,
    read: (demand, asMask) =>
      demand
        ? demanded.read(placed[at], demand, asMask)
        : places.map((version) => readMap(map, version)).reduce(filledFrom),
  }));
}
