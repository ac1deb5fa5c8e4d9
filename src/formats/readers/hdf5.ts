import type * as H5 from 'h5wasm';
import type { TypedColumn } from '../../science/numerics/columns';
import { once } from '../../science/numerics/once';
import { attributesFrom, sliceSize } from './array-file';
import type { ArrayFile, Attributed, Slices, Variable } from './array-file';
import { memoryReader, pagedReader } from './blob-pages';
import { viewOf, type Content } from '../content';
import { asDamage } from './faults';
import { areReadable, installPlugins } from './hdf5-plugins';
import { isTruncatedHdf5 } from './hdf5-superblock';
import { checkArraySize } from './limits';
import { FileError } from './reader';

/** Every lazy read is a round trip to the browser's blob store, so one copy is quicker for most files. */
const LAZY_FROM_BYTES = 32 * 1024 ** 2;
/** Groups can link to their own ancestors. */
const MAX_GROUP_DEPTH = 8;
const NUMERIC_CLASSES = [0, 1, 8]; // integer, float, enumeration

let loading: Promise<typeof H5> | undefined;
let mountCount = 0;

export function loadLibrary(): Promise<typeof H5> {
  loading ??= import('h5wasm').then(async (library) => {
    // Without this, a corrupt chunk comes back as numbers.
    (await library.ready).activate_throwing_error_handler();
    return library;
  });
  return loading;
}

/** Opens an HDF5 or netCDF-4 file. Any damage that a later read meets is thrown as a `FileError`. */
export async function openHdf5(blob: Content): Promise<ArrayFile> {
  const library = await loadLibrary();
  const { path, unmount } = await mount(library, blob);
  let file: H5.File;
  try {
    file = new library.File(path, 'r');
  } catch (error) {
    unmount();
    const truncated = 'The file is truncated: it is shorter than its HDF5 header says. Download it again.';
    throw asDamage(error, (await isTruncatedHdf5(blob)) ? truncated : corrupt("The file's HDF5 structure"));
  }
  return wrapFile(library, file, unmount);
}

async function mount(library: typeof H5, blob: Content): Promise<{ path: string; unmount: () => void }> {
  const { FS } = await library.ready;
  const name = `/input-${mountCount++}`;
  const isLazy = blob instanceof Blob && blob.size >= LAZY_FROM_BYTES && 'FileReaderSync' in globalThis;
  const readAt = isLazy ? pagedReader(blob) : memoryReader(await viewOf(blob));
  // An empty file that claims the blob's size and reads from it. WORKERFS has no cache, and never frees its nodes.
  FS.writeFile(name, '');
  const node = FS.lookupPath(name, {}).node as unknown as { usedBytes: number; stream_ops: object };
  node.usedBytes = blob.size;
  node.stream_ops = {
    ...node.stream_ops,
    read: (_: unknown, heap: Int8Array, at: number, length: number, position: number): number =>
      readAt(new Uint8Array(heap.buffer, heap.byteOffset + at, length), position),
  };
  return { path: name, unmount: () => FS.unlink(name) };
}

const corrupt = (what: string): string =>
  `${what} is corrupt and cannot be decoded. Download the file again.`;

/** `read` is a call of the library, and nothing else. */
function guarded<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw asDamage(error, corrupt(what));
  }
}

function storedValues(
  library: typeof H5,
  dataset: H5.Dataset,
  what: string,
  slices?: Slices,
): H5.OutputData | null {
  try {
    return slices ? dataset.slice(slices) : dataset.value;
  } catch (error) {
    const filterIds = guarded(what, () => dataset.filters).map(({ id }) => id);
    if (installPlugins(library.Module, filterIds)) return storedValues(library, dataset, what, slices);
    const foreign = `${what} uses a compression that is not built in. Repack it: h5repack -f GZIP=4.`;
    throw asDamage(error, areReadable(filterIds) ? corrupt(what) : foreign);
  }
}

function wrapFile(library: typeof H5, file: H5.File, unmount: () => void): ArrayFile {
  const entities = new Map<string, H5.Entity | null>([['', file]]);
  const listings = new Map<string, string[]>();
  let closed = false;

  // Asking the library for a name that is absent is an error, so each step is looked up in its parent.
  function entity(path: string): H5.Entity | null {
    let found = entities.get(path);
    if (found === undefined) {
      const slash = path.lastIndexOf('/');
      const exists = children(path.slice(0, Math.max(0, slash))).includes(path.slice(slash + 1));
      found = exists ? guarded(path, () => file.get(path)) : null;
      entities.set(path, found);
    }
    return found;
  }

  function children(group = ''): string[] {
    let names = listings.get(group);
    if (!names) {
      const found = entity(group);
      names = found instanceof library.Group ? guarded("The file's HDF5 structure", () => found.keys()) : [];
      listings.set(group, names);
    }
    return names;
  }

  function variable(path: string): Variable | undefined {
    const found = entity(relative(path));
    return found instanceof library.Dataset ? wrapDataset(library, found, relative(path)) : undefined;
  }

  function variablesIn(group: string, depth: number): Variable[] {
    return children(group).flatMap((name) => {
      const path = relative(`${group}/${name}`);
      return variable(path) ?? (depth < MAX_GROUP_DEPTH ? variablesIn(path, depth + 1) : []);
    });
  }

  return {
    ...attributesOf(file),
    children: (group = '') => children(relative(group)),
    group: (path) => {
      const found = entity(relative(path));
      return found instanceof library.Group ? attributesOf(found) : undefined;
    },
    variable,
    variables: () => variablesIn('', 0),
    close: () => {
      if (closed) return;
      closed = true;
      try {
        file.close();
      } catch {
        // A damaged file may fail to close. Its fault was reported by the read that met it.
      }
      unmount();
    },
  };
}

const relative = (path: string): string => path.replace(/^\/+/, '');

function attributesOf(owner: H5.Group | H5.Dataset): Attributed {
  // The library lists them anew at each use.
  const listed = once(() => owner.attrs);
  return attributesFrom((name) =>
    guarded(`The attribute ${name}`, () => {
      const attrs = listed();
      return Object.hasOwn(attrs, name) ? attrs[name].value : undefined;
    }),
  );
}

function wrapDataset(library: typeof H5, dataset: H5.Dataset, path: string): Variable {
  const metadata = guarded(`The variable ${path}`, () => dataset.metadata);
  const shape = metadata.shape ?? [0];
  const isNumeric = NUMERIC_CLASSES.includes(metadata.type);

  function read(slices: Slices = []): TypedColumn {
    if (!isNumeric) throw new FileError(`The variable ${path} does not hold numbers.`);
    const size = sliceSize(shape, slices);
    checkArraySize(`The variable ${path}`, size);
    if (size === 0) return new Float64Array();
    const values = storedValues(library, dataset, `The variable ${path}`, shape.length ? slices : undefined);
    if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
      return Float64Array.from(values as ArrayLike<bigint>, Number);
    }
    return ArrayBuffer.isView(values) ? (values as TypedColumn) : Float64Array.of(Number(values));
  }

  const dimensions = (): (string | undefined)[] =>
    shape.map((_, axis) =>
      guarded(`The variable ${path}`, () => dataset.get_attached_scales(axis))
        .at(0)
        ?.split('/')
        .at(-1),
    );

  return {
    ...attributesOf(dataset),
    path,
    shape,
    isNumeric,
    chunks: metadata.chunks ?? undefined,
    dimensions,
    read,
  };
}
