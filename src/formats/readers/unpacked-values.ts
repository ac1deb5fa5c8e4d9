import type { TypedColumn } from '../../science/numerics/columns';
import type { Slices, Variable } from './array-file';
import { FileError } from './reader';

/** As the CF conventions spell them; then JAXA, FY-3 and others. */
const SCALES = [
  'scale_factor',
  'SCALE FACTOR',
  'SCALE_FACTOR',
  'Scale_Factor',
  'ScaleFactor',
  'Slope',
  'slope',
  'Scale',
  'scale',
];
const OFFSETS = [
  'add_offset',
  'OFFSET',
  'ADD_OFFSET',
  'Add_Offset',
  'Intercept',
  'intercept',
  'Offset',
  'offset',
];
const FILLS = ['_FillValue', 'missing_value', 'FillValue', 'Fill_Value', 'fill_value', 'CodeMissingValue'];

interface Packing {
  scale: number;
  offset: number;
  /** What to add to a negative value of an array that is unsigned but stored as signed. */
  wrap: number;
}

/** An attribute of 0.01 in single precision is 0.00999999978, which would shift every value. */
const asWritten = (value: number): number =>
  Math.fround(value) === value ? Number(value.toPrecision(7)) : value;

const isWhole = (stored: TypedColumn): boolean =>
  !(stored instanceof Float32Array || stored instanceof Float64Array);

/** An attribute may have a value for each channel, and then the slices say which is meant. */
function statedNumber(variable: Variable, names: string[], slices: Slices): number | undefined {
  const values = names.map(variable.numbers).find(([first]) => Number.isFinite(first));
  if (!values) return undefined;
  const layer = slices.find(
    ([start = 0, end = 0], axis) => end - start === 1 && variable.shape[axis] === values.length,
  );
  if (layer || new Set(values).size === 1) return asWritten(values[layer?.[0] ?? 0]);
  throw new FileError(
    `The variable ${variable.path} has ${values.length} scales or offsets, and nothing says which is for which of its values. Save it unpacked.`,
  );
}

function packingOf(variable: Variable, stored: TypedColumn, slices: Slices, defaultScale: number): Packing {
  const scale = statedNumber(variable, SCALES, slices) || (isWhole(stored) ? defaultScale : 1);
  const offset = statedNumber(variable, OFFSETS, slices) ?? 0;
  const isUnsigned = isWhole(stored) && variable.text('_Unsigned')?.toLowerCase() === 'true';
  return {
    scale,
    // HDF4's own calibration, which this attribute marks, takes the offset away before it scales.
    offset: variable.number('calibrated_nt') === undefined ? offset : -offset * scale,
    wrap: isUnsigned ? 256 ** stored.BYTES_PER_ELEMENT : 0,
  };
}

function countWithin(stored: TypedColumn, wrap: number, [least, most]: number[]): number {
  let count = 0;
  for (let i = 0; i < stored.length; i++) {
    const value = stored[i] < 0 ? stored[i] + wrap : stored[i];
    if (value >= least && value <= most) count++;
  }
  return count;
}

/**
 * The valid range of the stored values. The conventions ask for it in stored units, but many files give it in
 * unpacked ones. It is taken so where it fits the stored type, and either it is in floating point while they are
 * whole, or far more of them then lie inside it.
 */
function validRange(variable: Variable, stored: TypedColumn, { scale, offset, wrap }: Packing): number[] {
  const [low, high] = variable.numbers('valid_range');
  const ends = [
    variable.number('valid_min') ?? low ?? -Infinity,
    variable.number('valid_max') ?? high ?? Infinity,
  ];
  const stated = ends.map((end) =>
    stored instanceof Float32Array ? Math.fround(end) : end < 0 ? end + wrap : end,
  );
  // Tools shift longitudes by 360° and leave their range as it was.
  if (!(stated[0] < stated[1]) || /^degrees?_?e/i.test(variable.text('units') ?? ''))
    return [-Infinity, Infinity];
  if (!ends.some(Number.isFinite) || (scale === 1 && offset === 0)) return stated;
  const slack = isWhole(stored) ? 0.5 : 0;
  const [least, most] = ends.map((end) => (end - offset) / scale).sort((a, b) => a - b);
  const packed = [least - slack, most + slack];
  const fits = packed.every(
    (end) => !Number.isFinite(end) || Math.abs(end) <= 256 ** stored.BYTES_PER_ELEMENT,
  );
  if (!fits) return stated;
  const [asUnpacked, asStored] = [packed, stated].map((range) => countWithin(stored, wrap, range));
  const hasUnpackedType = isWhole(stored) && ['valid_range', 'valid_min', 'valid_max'].some(variable.isFloat);
  return asUnpacked > (hasUnpackedType ? 1 : 2) * asStored ? packed : stated;
}

/** Undoes the packing that the variable states. Fill values, and those outside its valid range, become NaN. */
export function unpackInto<T extends Float32Array | Float64Array>(
  Storage: new (length: number) => T,
  variable: Variable,
  slices: Slices = [],
  defaultScale = 1,
): T {
  const stored = variable.read(slices);
  const packing = packingOf(variable, stored, slices, defaultScale);
  const { scale, offset, wrap } = packing;
  const [least, most] = validRange(variable, stored, packing);
  const values = new Storage(stored.length);
  for (let i = 0; i < values.length; i++) {
    const value = stored[i] < 0 ? stored[i] + wrap : stored[i];
    values[i] = value >= least && value <= most ? value * scale + offset : NaN;
  }
  for (const stated of new Set(FILLS.flatMap(variable.numbers))) {
    const fill = stored instanceof Float32Array ? Math.fround(stated) : stated;
    if (!Number.isNaN(fill)) for (let i = 0; i < values.length; i++) if (stored[i] === fill) values[i] = NaN;
  }
  return values;
}

export function unpackedValues(variable: Variable, slices?: Slices): Float64Array {
  return unpackInto(Float64Array, variable, slices);
}
