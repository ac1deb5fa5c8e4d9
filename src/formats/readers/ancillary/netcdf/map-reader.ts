import { recentValues } from '../../../../science/numerics/recent-values';
import type { Slices } from '../../array-file';
import { unpackedValues } from '../../unpacked-values';
import type { MapVariable } from './axes';

/** `place` has an index for every dimension; those of latitude and longitude are ignored. */
export type MapReader = (map: MapVariable, place: number[]) => Float32Array;

const BLOCK_VALUES = 8e6;
/** What netCDF leaves in a floating-point value that was never written. */
const UNWRITTEN_FROM = 9e36;

export function withoutUnwritten(values: Float32Array): Float32Array {
  for (let i = 0; i < values.length; i++) if (values[i] > UNWRITTEN_FROM) values[i] = NaN;
  return values;
}

function transposed(values: Float32Array, rows: number, columns: number): Float32Array {
  return values.map((_, node) => values[(node % columns) * rows + Math.floor(node / columns)]);
}

/**
 * Reads whole maps as rows of latitude. ERA5 compresses many hours together, and to get one is to unpack them all,
 * so the neighbours along the first dimension are read with it and kept for the next call.
 */
export function mapReader(): MapReader {
  const latest = recentValues<Float32Array>(1);
  return ({ variable, latAxis, lonAxis }, place) => {
    const [rows, columns] = [variable.shape[latAxis], variable.shape[lonAxis]];
    const size = rows * columns;
    const chunk = Math.min(latAxis, lonAxis) > 0 ? (variable.chunks?.[0] ?? 1) : 1;
    const count = Math.max(1, Math.min(chunk, Math.floor(BLOCK_VALUES / size)));
    const within = (place[0] % chunk) % count;
    const slices: Slices = place.map((index, axis) => {
      if (axis === latAxis || axis === lonAxis) return [];
      if (axis > 0) return [index, index + 1];
      const chunkEnd = index - (index % chunk) + chunk;
      return [index - within, Math.min(index - within + count, chunkEnd, variable.shape[0])];
    });
    const block = latest(JSON.stringify([variable.path, slices]), () =>
      withoutUnwritten(new Float32Array(unpackedValues(variable, slices))),
    );
    const values = block.slice(within * size, (within + 1) * size);
    return latAxis < lonAxis ? values : transposed(values, rows, columns);
  };
}
