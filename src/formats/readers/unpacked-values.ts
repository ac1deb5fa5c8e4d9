import type { Slices, Variable } from './array-file';

/** An attribute of 0.01 in single precision is 0.00999999978, which would shift every value. */
const asWritten = (value: number): number =>
  Math.fround(value) === value ? Number(value.toPrecision(7)) : value;

/** Values with the CF conventions' packing (or JAXA's) undone. Fill values become NaN. */
export function unpackedValues(variable: Variable, slices?: Slices, defaultScale = 1): Float64Array {
  const stored = variable.read(slices);
  const isWhole = !(stored instanceof Float32Array || stored instanceof Float64Array);
  const stated = variable.number('scale_factor') ?? variable.number('SCALE FACTOR');
  const scale = asWritten(stated ?? (isWhole ? defaultScale : 1));
  const offset = asWritten(variable.number('add_offset') ?? 0);
  const fills = ['_FillValue', 'missing_value'].flatMap(variable.numbers);
  const [fill, otherFill] = fills.map((value) =>
    stored instanceof Float32Array ? Math.fround(value) : value,
  );
  const wrap = isWhole && variable.text('_Unsigned') === 'true' ? 256 ** stored.BYTES_PER_ELEMENT : 0;
  const values = new Float64Array(stored.length);
  for (let i = 0; i < values.length; i++) {
    const value = stored[i];
    values[i] =
      value === fill || value === otherFill ? NaN : (value < 0 ? value + wrap : value) * scale + offset;
  }
  return values;
}
