/** HDF4's arrays, which it calls scientific data sets. */
import type { TypedColumn } from '../../../science/numerics/columns';
import { once } from '../../../science/numerics/once';
import { sliceSize, type Slices } from '../array-file';
import { allocate } from '../faults';
import { checkArraySize } from '../limits';
import { copyOverlap, type Box } from './boxes';
import { damagedHdf4, type Cursor } from './cursor';
import { TAG, type Address, type Elements } from './elements';
import { LITTLE_ENDIAN, numberType, type NumberType } from './number-types';
import { readVdata, refsIn, valuesOf } from './vsets';

/** A part of an array, which is decoded when it is first read and then kept. */
interface Piece extends Omit<Box, 'bytes'> {
  bytes(): Uint8Array;
}

export interface StoredArray {
  type: NumberType;
  shape: number[];
  /** What no piece covers was never written. */
  pieces(): Piece[];
}

const MAX_RANK = 32;
const INTEL_ORDER = 4;

export function wholePiece(shape: number[], bytes: () => Uint8Array): Piece {
  return { origin: shape.map(() => 0), shape, bytes: once(bytes) };
}

function sized(bytes: Uint8Array, shape: number[], { width }: NumberType): Uint8Array {
  if (bytes.length === sliceSize(shape) * width) return bytes;
  throw damagedHdf4('an array does not have the size that it states');
}

function chunkedArray(elements: Elements, head: Cursor, type: NumberType, stated: number[]): StoredArray {
  const tableRef = head.skip(23).uint16();
  const axes = head.list(head.skip(4).uint32(), () => [head.skip(4).uint32(), head.uint32()]);
  const [shape, chunk] = [0, 1].map((i) => axes.map((axis) => axis[i]));
  if (shape.join() !== stated.join()) throw damagedHdf4('an array and its chunks disagree in shape');
  const pieces = (): Piece[] => {
    const { rows, fields } = readVdata(elements, tableRef);
    if (fields.length !== 3 || fields[0].order !== shape.length)
      throw damagedHdf4('a list of chunks has the wrong columns');
    const [places, tags, refs] = fields.map(valuesOf);
    const listed = Array.from({ length: rows }, (_, row) => ({
      origin: chunk.map((length, axis) => places[row * shape.length + axis] * length),
      shape: chunk,
      bytes: once(() => sized(elements.content([tags[row], refs[row]]), chunk, type)),
    }));
    const inside = listed.filter(({ origin }) => origin.every((at, axis) => at >= 0 && at < shape[axis]));
    if (new Set(inside.map(({ origin }) => origin.join())).size === rows) return listed;
    throw damagedHdf4('a chunk is out of its place');
  };
  return { type, shape, pieces: once(pieces) };
}

/** `members` name its dimensions and its values. The first dimension of one that `grows` is as long as its values. */
export function storedArray(elements: Elements, members: Address[], grows: boolean): StoredArray {
  const head = elements.structure([TAG.dimensions, refsIn(members, TAG.dimensions)[0]]);
  const shape = head.list(head.uint16(), () => head.uint32());
  if (shape.length > MAX_RANK) throw damagedHdf4('an array has too many dimensions');
  if (shape.length === 0) shape.push(1);
  const [, code, , order] = elements.structure([head.uint16(), head.uint16()]).bytes(4);
  const type = numberType(code | (order === INTEL_ORDER ? LITTLE_ENDIAN : 0));
  const values: Address = [TAG.values, refsIn(members, TAG.values)[0]];
  const chunking = elements.chunking(values);
  if (chunking) return chunkedArray(elements, chunking, type, shape);
  const length = elements.lengthOf(values);
  if (grows) shape[0] = Math.floor(length / (sliceSize(shape.slice(1)) * type.width)) || 0;
  const pieces = length > 0 ? [wholePiece(shape, () => sized(elements.content(values), shape, type))] : [];
  return { type, shape, pieces: () => pieces };
}

/** Where nothing was written, the values are `fill`; without one, they are NaN. */
export function readSlices(
  { type, shape, pieces }: StoredArray,
  what: string,
  slices: Slices,
  fill?: number,
): TypedColumn {
  checkArraySize(what, sliceSize(shape));
  const origin = shape.map((_, axis) => slices[axis]?.[0] ?? 0);
  const counts = shape.map((length, axis) => sliceSize([length], [slices[axis] ?? []]));
  const shared = (piece: Piece): number[] =>
    origin.map((start, axis) =>
      Math.max(
        0,
        Math.min(start + counts[axis], piece.origin[axis] + piece.shape[axis]) -
          Math.max(start, piece.origin[axis]),
      ),
    );
  const touched = pieces().filter((piece) => sliceSize(shared(piece)) > 0);
  const decoded = touched.map((piece) => ({ ...piece, bytes: piece.bytes() }));
  const size = sliceSize(counts);
  const box = { origin, shape: counts, bytes: allocate(Uint8Array, size * type.width) };
  for (const piece of decoded) copyOverlap(piece, box, type.width);
  const values = type.decode(box.bytes);
  if (touched.reduce((sum, piece) => sum + sliceSize(shared(piece)), 0) === size) return values;

  const written = { ...box, bytes: new Uint8Array(size) };
  for (const piece of touched)
    copyOverlap({ ...piece, bytes: new Uint8Array(sliceSize(piece.shape)).fill(1) }, written, 1);
  const padded = fill === undefined ? new Float64Array(values) : values;
  for (let i = 0; i < size; i++) if (!written.bytes[i]) padded[i] = fill ?? NaN;
  return padded;
}
