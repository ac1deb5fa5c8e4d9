import { NetCDFReader } from 'netcdfjs';
import type { TypedColumn } from '../../science/numerics/columns';
import {
  attributesFrom,
  sliceSize,
  type ArrayFile,
  type Attributed,
  type Slices,
  type Variable,
} from './array-file';
import { readBytes } from './bytes';
import { viewOf, type Content } from '../content';
import { allocate, asDamage } from './faults';
import { checkArraySize } from './limits';
import { FileError } from './reader';

// netcdfjs parses the header. Its data reader needs the whole file and gives plain arrays, so values are read here.
type Entry = NetCDFReader['variables'][number];
type ByteReader = (start: number, end: number) => Uint8Array;

declare const FileReaderSync: undefined | (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer });

const HEADER_BYTES = 4 * 1024 ** 2;
const LAZY_FROM_BYTES = 64 * 1024 ** 2;
const BAD_HEADER = "The file's netCDF header is truncated or corrupt. Download the file again.";
const STORAGE = {
  byte: Int8Array,
  char: Uint8Array,
  short: Int16Array,
  int: Int32Array,
  float: Float32Array,
  double: Float64Array,
};

const storageOf = ({ type }: Entry): (typeof STORAGE)[keyof typeof STORAGE] =>
  STORAGE[type as keyof typeof STORAGE];

async function byteReader(blob: Content): Promise<ByteReader> {
  if (blob instanceof Blob && blob.size >= LAZY_FROM_BYTES && typeof FileReaderSync !== 'undefined') {
    const reader = new FileReaderSync();
    return (start, end) => new Uint8Array(reader.readAsArrayBuffer(blob.slice(start, end)));
  }
  const bytes = await viewOf(blob);
  return (start, end) => bytes.subarray(start, end);
}

function attributesOf(list: unknown): Attributed {
  const attributes = list as { name: string; type: string; value: unknown }[];
  return attributesFrom((name) => {
    const found = attributes.find((attribute) => attribute.name === name);
    if (found?.type === 'float' || found?.type === 'double')
      return Float64Array.from([found.value as number].flat());
    return found?.type === 'byte' ? Int8Array.from(found.value as number[]) : found?.value;
  });
}

/** `strides` are in bytes. The first differs from the rest where records of several variables are interleaved. */
function readValues(
  entry: Entry,
  shape: number[],
  strides: number[],
  slices: Slices,
  read: ByteReader,
): TypedColumn {
  const Storage = storageOf(entry);
  const width = Storage.BYTES_PER_ELEMENT;
  const size = sliceSize(shape, slices);
  checkArraySize(`The variable ${entry.name}`, size);
  const bytes = allocate(Uint8Array, size * width);
  let filled = 0;
  const copy = (axis: number, offset: number): void => {
    const [start = 0, end = Infinity] = slices[axis] ?? [];
    const last = Math.min(end, shape[axis] ?? 1);
    const innerBytes = sliceSize(shape.slice(axis + 1)) * width;
    const stride = strides[axis] ?? width;
    if (
      stride !== innerBytes ||
      sliceSize(shape.slice(axis + 1), slices.slice(axis + 1)) * width !== innerBytes
    ) {
      for (let i = start; i < last; i++) copy(axis + 1, offset + i * stride);
      return;
    }
    bytes.set(read(offset + start * stride, offset + last * stride), filled);
    filled += (last - start) * stride;
  };
  if (size > 0) copy(0, entry.offset);
  // The file is big-endian. Reversing all the bytes, then all the values, swaps each value in place.
  return new Storage(bytes.reverse().buffer).reverse();
}

function describeVariables(reader: NetCDFReader, fileBytes: number, read: ByteReader): Variable[] {
  const isOnlyRecord = reader.variables.filter(({ record }) => record).length === 1;
  return reader.variables.map((entry) => {
    if (!storageOf(entry) || entry.dimensions.some((id) => !reader.dimensions?.[id]))
      throw new FileError(BAD_HEADER);
    const { length, recordStep = 0 } = reader.recordDimension;
    const shape = entry.dimensions.map((id, axis) =>
      entry.record && axis === 0 ? length : reader.dimensions[id].size,
    );
    const width = storageOf(entry).BYTES_PER_ELEMENT;
    const strides = shape.map((_, axis) => sliceSize(shape.slice(axis + 1)) * width);
    // A lone record variable is not padded.
    if (entry.record && !isOnlyRecord) strides[0] = recordStep;
    const end = shape.reduce((at, count, axis) => at + (count - 1) * strides[axis], entry.offset + width);
    if (sliceSize(shape) > 0 && end > fileBytes) {
      throw new FileError(
        'The file is truncated: it is shorter than its netCDF header says. Download it again.',
      );
    }
    return {
      ...attributesOf(entry.attributes),
      path: entry.name,
      shape,
      isNumeric: entry.type !== 'char',
      dimensions: () => entry.dimensions.map((id) => reader.dimensions[id].name),
      read: (slices = []) => readValues(entry, shape, strides, slices, read),
    };
  });
}

function parseHeader(head: Uint8Array, fileBytes: number): NetCDFReader {
  try {
    return new NetCDFReader(head);
  } catch (error) {
    // The library takes no offset beyond 32 bits.
    const tooLarge = 'This classic netCDF file is over 4 GB. Convert it: nccopy -k nc4.';
    throw asDamage(error, fileBytes > 2 ** 32 ? tooLarge : BAD_HEADER);
  }
}

/** Classic netCDF, with 32-bit or 64-bit offsets. */
export async function openClassicNetcdf(blob: Content): Promise<ArrayFile> {
  const reader = parseHeader(await readBytes(blob, 0, HEADER_BYTES), blob.size);
  const variables = reader.variables ? describeVariables(reader, blob.size, await byteReader(blob)) : [];
  const root = attributesOf(reader.globalAttributes);
  return {
    ...root,
    children: (group) => (group ? [] : variables.map(({ path }) => path)),
    group: (path) => (path ? undefined : root),
    variable: (path) => variables.find((variable) => variable.path === path),
    variables: () => variables,
    close: () => undefined,
  };
}
