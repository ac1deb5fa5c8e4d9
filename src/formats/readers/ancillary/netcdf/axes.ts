import { MAX_GRID_POINTS, type Grid } from '../../../../science/state/fields/field';
import type { ArrayFile, Variable } from '../../array-file';
import { FileError } from '../../reader';
import { unpackedValues } from '../../unpacked-values';

/** The horizontal axes of a gridded file. */
export interface Axes {
  grid: Grid;
  /** The variables that span both axes. */
  maps: MapVariable[];
}

export interface MapVariable {
  variable: Variable;
  /** The name of each dimension. */
  dimensions: string[];
  latAxis: number;
  lonAxis: number;
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function findAxis(vectors: Variable[], name: RegExp, units: RegExp): Variable | undefined {
  return (
    vectors.find(({ path }) => name.test(baseName(path))) ??
    vectors.find((vector) => units.test(vector.text('units') ?? ''))
  );
}

/** An axis that crosses the 180th or the prime meridian may jump by 360°. */
function unwrapped(lonDeg: Float64Array): Float64Array {
  for (let i = 1; i < lonDeg.length; i++) lonDeg[i] -= 360 * Math.round((lonDeg[i] - lonDeg[i - 1]) / 360);
  return lonDeg;
}

function checkGrid({ latDeg, lonDeg }: Grid): void {
  const isOrdered = (axis: Float64Array): boolean =>
    axis.every(
      (value, i) => Number.isFinite(value) && (i === 0 || (value - axis[i - 1]) * (axis[1] - axis[0]) > 0),
    );
  if (!isOrdered(latDeg) || !isOrdered(lonDeg) || latDeg.some((value) => Math.abs(value) > 90.001)) {
    throw new FileError(
      'The latitudes or longitudes of this grid are out of order or out of range. Sort them, or download it again.',
    );
  }
  if (latDeg.length * lonDeg.length > MAX_GRID_POINTS) {
    throw new FileError(
      `This grid has ${lonDeg.length} by ${latDeg.length} points, past the limit of ${MAX_GRID_POINTS / 1e6} million. ` +
        'Cut it to a region, or choose a coarser product.',
    );
  }
}

/** Undefined unless latitude and longitude are separate dimensions of some variable, which in a swath they never are. */
export function findAxes(file: ArrayFile): Axes | undefined {
  const variables = file.variables().filter(({ isNumeric }) => isNumeric);
  const vectors = variables.filter(({ shape }) => shape.length === 1 && shape[0] > 0);
  const lat = findAxis(vectors, /^lat(itude)?$/i, /^degrees?_?n(orth)?$/i);
  const lon = findAxis(vectors, /^lon(gitude)?$/i, /^degrees?_?e(ast)?$/i);
  if (!lat || !lon) return undefined;
  const [latName, lonName] = [lat, lon].map((axis) => dimensionsOf(axis)[0]);
  const maps = variables.flatMap((variable) => {
    const dimensions = dimensionsOf(variable);
    const [latAxis, lonAxis] = [dimensions.indexOf(latName), dimensions.indexOf(lonName)];
    const fits = variable.shape[latAxis] === lat.shape[0] && variable.shape[lonAxis] === lon.shape[0];
    return fits && latAxis !== lonAxis ? { variable, dimensions, latAxis, lonAxis } : [];
  });
  if (maps.length === 0) return undefined;
  const grid = { latDeg: unpackedValues(lat), lonDeg: unwrapped(unpackedValues(lon)) };
  checkGrid(grid);
  return { grid, maps };
}

/** In netCDF-4, a coordinate variable is its own dimension and names none. */
export function dimensionsOf(variable: Variable): string[] {
  const names = variable.dimensions();
  return variable.shape.map(
    (_, axis) => names[axis] ?? (axis === 0 ? baseName(variable.path) : `axis ${axis}`),
  );
}
