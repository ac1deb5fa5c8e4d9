/** HDF4's tables (Vdata) and groups (Vgroups). Attributes, dimensions and lists of chunks are made of them too. */
import type { TypedColumn } from '../../../science/numerics/columns';
import { attributesFrom, type Attributed } from '../array-file';
import { damagedHdf4, textOf, type Cursor } from './cursor';
import { TAG, type Address, type Elements } from './elements';
import { numberType, type NumberType } from './number-types';

export interface VdataField {
  name: string;
  /** How many values it has in each row. */
  order: number;
  type: NumberType;
  /** Of every row, in a buffer of their own. */
  bytes(): Uint8Array<ArrayBuffer>;
}

interface Named {
  ref: number;
  name: string;
  /** HDF4's "class", by which the library marks what it made for itself. */
  kind: string;
  /** The Vdata that hold its attributes. */
  attributeRefs: number[];
}

export interface Vdata extends Named {
  rows: number;
  fields: VdataField[];
}

export interface Vgroup extends Named {
  members: Address[];
}

export const ATTRIBUTE = 'Attr0.0';
const BY_ROW = 0;
/** What closes every header: a version, a spare number and a zero. */
const TAIL_BYTES = 5;

/** Headers of version 4 go on with flags, and then a list of attributes. */
function listedAttributes(head: Cursor, leadBytes: number): number[] {
  if (head.left < 8 + TAIL_BYTES || !(head.uint32() & 1)) return [];
  return head.list(head.uint32(), () => head.skip(leadBytes).uint16());
}

export function readVdata(elements: Elements, ref: number): Vdata {
  const head = elements.structure([TAG.vdata, ref]);
  const [interlace, rows, rowBytes, count] = [head.uint16(), head.uint32(), head.uint16(), head.uint16()];
  const [types, , offsets, orders] = head.list(4, () => head.list(count, () => head.uint16()));
  const fields = types.map((code, i): VdataField => {
    const type = numberType(code);
    const size = type.width * orders[i];
    const bytes = (): Uint8Array<ArrayBuffer> => {
      const table = elements.content([TAG.vdataRows, ref]);
      if (size === 0 || offsets[i] + size > rowBytes || table.length < rows * rowBytes)
        throw damagedHdf4('a table is shorter than it says');
      const column = new Uint8Array(rows * size);
      for (let row = 0; row < rows; row++) {
        const start = interlace === BY_ROW ? row * rowBytes + offsets[i] : rows * offsets[i] + row * size;
        column.set(table.subarray(start, start + size), row * size);
      }
      return column;
    };
    return { name: head.name(), order: orders[i], type, bytes };
  });
  const [name, kind] = [head.name(), head.name()];
  return { ref, name, kind, rows, fields, attributeRefs: listedAttributes(head.skip(8), 6) };
}

export function readVgroup(elements: Elements, ref: number): Vgroup {
  const head = elements.structure([TAG.vgroup, ref]);
  const count = head.uint16();
  const [tags, refs] = head.list(2, () => head.list(count, () => head.uint16()));
  const members = tags.map((tag, i): Address => [tag, refs[i]]);
  const [name, kind] = [head.name(), head.name()];
  const attributeRefs = [...listedAttributes(head.skip(4), 2), ...refsIn(members, TAG.vdata)];
  return { ref, name, kind, members, attributeRefs };
}

export function refsIn(members: Address[], wanted: number): number[] {
  return members.flatMap(([tag, ref]) => (tag === wanted ? ref : []));
}

export const valuesOf = ({ type, bytes }: VdataField): TypedColumn => type.decode(bytes());

export function attributesOf(owner: Named | undefined, tables: Map<number, Vdata>): Attributed {
  return attributesFrom((wanted) => {
    const field = owner?.attributeRefs
      .map((ref) => tables.get(ref))
      .find((table) => table?.kind === ATTRIBUTE && table.name === wanted)?.fields[0];
    return field && (field.type.isText ? textOf(field.bytes()) : valuesOf(field));
  });
}
