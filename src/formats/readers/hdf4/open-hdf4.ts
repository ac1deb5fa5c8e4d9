import { viewOf, type Content } from '../../content';
import type { ArrayFile, Attributed, Variable } from '../array-file';
import { readSlices, storedArray, wholePiece, type StoredArray } from './datasets';
import { Elements, TAG, type Address } from './elements';
import { attributesOf, readVdata, readVgroup, refsIn, type Vdata, type Vgroup } from './vsets';

/** The classes of what the library makes for itself. */
const INTERNAL = /^(Attr0|Var0|U?Dim0|DimVal0|CDF0|RIG0|RI0|RIATTR0)\.|^(SDSVar|CoordVar)$|^_HDF_/;
/** Groups can hold their own ancestors. */
const MAX_GROUP_DEPTH = 8;

type Dimensions = (string | undefined)[];

function variableOf(
  path: string,
  array: StoredArray,
  attributes: Attributed,
  dimensions: Dimensions,
): Variable {
  return {
    ...attributes,
    path,
    shape: array.shape,
    isNumeric: !array.type.isText,
    dimensions: () => dimensions,
    read: (slices = []) => readSlices(array, `The variable ${path}`, slices, attributes.number('_FillValue')),
  };
}

/** Gives the path of anything with this address and name. Names need not be unique, and may hold a slash. */
function pathFinder(groups: Vgroup[]): (address: Address, name: string) => string {
  const parents = new Map(groups.flatMap((group) => group.members.map((member) => [member.join(), group])));
  return (address, name) => {
    const names = [name];
    let group = parents.get(address.join());
    for (; group && names.length <= MAX_GROUP_DEPTH; group = parents.get([TAG.vgroup, group.ref].join()))
      names.unshift(group.name);
    return names.map((part) => part.replaceAll('/', '_') || '_').join('/');
  };
}

/** A table of one column is one variable. A wider one is a group of them. */
function tableVariables(table: Vdata, path: string, attributes: Attributed): Variable[] {
  return table.fields.map(({ name, order, type, bytes }) => {
    const shape = order > 1 ? [table.rows, order] : [table.rows];
    const pieces = [wholePiece(shape, bytes)];
    const own = table.fields.length > 1 ? `${path}/${name.replaceAll('/', '_')}` : path;
    return variableOf(own, { type, shape, pieces: () => pieces }, attributes, []);
  });
}

function byUniquePath(variables: Variable[]): Map<string, Variable> {
  const found = new Map<string, Variable>();
  for (const variable of variables) {
    const path = found.has(variable.path) ? `${variable.path} (${found.size + 1})` : variable.path;
    found.set(path, { ...variable, path });
  }
  return found;
}

/** Opens an HDF4 or HDF-EOS2 file. Its Vgroups are the groups, and its arrays and Vdata the variables. */
export async function openHdf4(blob: Content): Promise<ArrayFile> {
  const elements = new Elements(await viewOf(blob));
  const tables = new Map(elements.refsOf(TAG.vdata).map((ref) => [ref, readVdata(elements, ref)]));
  const vgroups = new Map(elements.refsOf(TAG.vgroup).map((ref) => [ref, readVgroup(elements, ref)]));
  const ofKind = (wanted: string): Vgroup[] => [...vgroups.values()].filter(({ kind }) => kind === wanted);
  const userGroups = [...vgroups.values()].filter(({ kind }) => !INTERNAL.test(kind));
  const pathOf = pathFinder(userGroups);
  const owners = new Map(ofKind('Var0.0').map((owner) => [refsIn(owner.members, TAG.dataGroup)[0], owner]));

  const arrays = elements.refsOf(TAG.dataGroup).map((ref) => {
    const list = elements.structure([TAG.dataGroup, ref]);
    const listed = list.list(list.left >> 2, (): Address => [list.uint16(), list.uint16()]);
    // Files from before HDF 3.3 have no Vgroup for an array, and so no name.
    const owner = owners.get(ref);
    const axes = refsIn(owner?.members ?? [], TAG.vgroup).map((axis) => vgroups.get(axis));
    return variableOf(
      pathOf([TAG.dataGroup, ref], owner?.name ?? `Data-Set-${ref}`),
      storedArray(elements, [...(owner?.members ?? []), ...listed], axes[0]?.kind === 'UDim0.0'),
      attributesOf(owner, tables),
      axes.map((axis) => axis?.name),
    );
  });
  const columns = [...tables.values()]
    .filter(({ kind }) => !INTERNAL.test(kind))
    .flatMap((table) =>
      tableVariables(table, pathOf([TAG.vdata, table.ref], table.name), attributesOf(table, tables)),
    );
  const variables = byUniquePath([...arrays, ...columns]);
  const groups = new Map(userGroups.map((group) => [pathOf([TAG.vgroup, group.ref], group.name), group]));
  const root = attributesOf(ofKind('CDF0.0').at(-1), tables);
  return {
    ...root,
    children: (group = '') => {
      const prefix = group && `${group}/`;
      const inside = [...groups.keys(), ...variables.keys()].filter((path) => path.startsWith(prefix));
      return [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]))];
    },
    group: (path) => (path ? groups.get(path) && attributesOf(groups.get(path), tables) : root),
    variable: (path) => variables.get(path),
    variables: () => [...variables.values()],
    close: () => undefined,
  };
}
