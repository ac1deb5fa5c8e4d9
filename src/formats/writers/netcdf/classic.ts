/** netCDF's classic format with 64-bit offsets (CDF-2), as Unidata specifies it. Every netCDF library reads it. */

export type Attributes = Record<string, string | number | Int32Array | undefined>;

export interface NetcdfVariable {
  /** Text gets one more dimension, of its length in bytes. */
  dimensions: string[];
  /** The last dimension varies fastest. NaN is written as the fill value. */
  values: Float64Array | Int32Array | string[];
  attributes: Attributes;
  /** CF forbids a fill value on a coordinate. */
  isCoordinate?: boolean;
}

export interface NetcdfFile {
  /** None may be 0, which would mean unlimited. */
  dimensions: Record<string, number>;
  attributes: Attributes;
  variables: Record<string, NetcdfVariable>;
}

type Bytes = Uint8Array<ArrayBuffer>;
type Values = Uint8Array | Int32Array | Float64Array;

const Tag = { dimensions: 10, variables: 11, attributes: 12 };
/** By the bytes of one value: char, int and double. */
const TYPES: Record<number, number> = { 1: 2, 4: 4, 8: 6 };
/** The library's own default for doubles. */
const FILL = 9.969209968386869e36;

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
const paddedLength = ({ byteLength }: Values): number => 4 * Math.ceil(byteLength / 4);
const byteCount = (parts: Bytes[]): number => parts.reduce((sum, { length }) => sum + length, 0);

/** Big-endian, and padded to four bytes. */
function packed(values: Values): Bytes {
  const bytes = new Uint8Array(paddedLength(values));
  const view = new DataView(bytes.buffer);
  if (values instanceof Float64Array)
    values.forEach((value, at) => view.setFloat64(8 * at, Number.isFinite(value) ? value : FILL));
  else if (values instanceof Int32Array) values.forEach((value, at) => view.setInt32(4 * at, value));
  else bytes.set(values);
  return bytes;
}

const integers = (...values: number[]): Bytes => packed(Int32Array.from(values));
const counted = (values: Values): Bytes[] => [integers(values.length), packed(values)];

function list(tag: number, items: [name: string, parts: Bytes[]][]): Bytes[] {
  return [
    integers(items.length > 0 ? tag : 0, items.length),
    ...items.flatMap(([name, parts]) => [...counted(utf8(name)), ...parts]),
  ];
}

function attributeList(attributes: Attributes): Bytes[] {
  const items = Object.entries(attributes).flatMap(([name, value]): [string, Bytes[]][] => {
    if (value === undefined) return [];
    const values =
      typeof value === 'string' ? utf8(value) : typeof value === 'number' ? Float64Array.of(value) : value;
    return [[name, [integers(TYPES[values.BYTES_PER_ELEMENT]), ...counted(values)]]];
  });
  return list(Tag.attributes, items);
}

function asCharacters(texts: string[]): { values: Uint8Array; width: number } {
  const encoded = texts.map(utf8);
  const width = encoded.reduce((widest, { length }) => Math.max(widest, length), 1);
  const values = new Uint8Array(width * texts.length);
  encoded.forEach((bytes, at) => values.set(bytes, at * width));
  return { values, width };
}

export function netcdfBlob(file: NetcdfFile): Blob {
  const sizes = { ...file.dimensions };
  const variables = Object.entries(file.variables).map(
    ([name, { dimensions, values, attributes, isCoordinate }]) => {
      const count = dimensions.reduce((product, dimension) => product * sizes[dimension], 1);
      if (count === 0 || values.length !== count) throw new Error(`${name} does not fill its dimensions.`);
      if (!Array.isArray(values)) {
        const fill = values instanceof Float64Array && !isCoordinate ? FILL : undefined;
        return { name, dimensions, values, attributes: { ...attributes, _FillValue: fill } };
      }
      const text = asCharacters(values);
      sizes[`${name}_strlen`] = text.width;
      return {
        name,
        dimensions: [...dimensions, `${name}_strlen`],
        values: text.values,
        attributes: { ...attributes, _Encoding: 'utf-8' },
      };
    },
  );
  const names = Object.keys(sizes);
  const header = (dataStart: number): Bytes[] => {
    let next = dataStart;
    return [
      packed(utf8('CDF\x02')),
      integers(0),
      ...list(
        Tag.dimensions,
        names.map((name) => [name, [integers(sizes[name])]]),
      ),
      ...attributeList(file.attributes),
      ...list(
        Tag.variables,
        variables.map(({ name, dimensions, values, attributes }) => {
          const start = next;
          next += paddedLength(values);
          const parts = [
            ...counted(Int32Array.from(dimensions, (dimension) => names.indexOf(dimension))),
            ...attributeList(attributes),
            integers(TYPES[values.BYTES_PER_ELEMENT], paddedLength(values), start / 2 ** 32, start),
          ];
          return [name, parts];
        }),
      ),
    ];
  };
  return new Blob([...header(byteCount(header(0))), ...variables.map(({ values }) => packed(values))], {
    type: 'application/x-netcdf',
  });
}
