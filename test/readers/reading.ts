import * as h5wasm from 'h5wasm';
import { expect } from 'vitest';
import { openFile } from '../../src/formats/readers/open-file';
import { FileError } from '../../src/formats/readers/reader';
import { unpack } from '../../src/formats/readers/unpack';

/** Opens a swath and decodes all of it. `channel(name)` gives a channel's values with the block they lie in. */
export async function readSwath(content, options = {}, name = content.name ?? 'swath') {
  const { source, warnings, format } = await openFile(new Blob([content]), name, options);
  try {
    const { info } = source;
    const blocks = [];
    for (const [grid, { scanCount }] of info.grids.entries())
      blocks.push(await source.block(grid, { start: 0, end: scanCount }));
    const names = info.grids.flatMap(({ channels }) => channels.map((channel) => channel.name));
    const channel = (wanted) => {
      const grid = info.grids.findIndex(({ channels }) => channels.some((one) => one.name === wanted));
      const index = info.grids[grid].channels.findIndex((one) => one.name === wanted);
      return { ...blocks[grid], tb: blocks[grid].tbK[index], eia: blocks[grid].eiaDeg[index] };
    };
    return { info, blocks, names, channel, format, warnings: warnings.join('\n') };
  } finally {
    source.close();
  }
}

export async function refusalOf(content, options = {}, name = undefined) {
  const outcome = await readSwath(content, options, name).catch((error) => error);
  expect(outcome).toBeInstanceOf(FileError);
  return outcome;
}

export async function unpacked(content, name = 'dropped') {
  const items = [];
  for await (const item of unpack(new File([content], name))) items.push(item);
  return items;
}

export const closeTo = (values, digits = 3) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, digits)));

/** A dataset whose values come from their indices. */
export function dataset(Type, shape, valueAt, attributes = {}, storage = {}) {
  const indicesOf = (flat) =>
    shape.map((length, axis) => Math.floor(flat / shape.slice(axis + 1).reduce((a, b) => a * b, 1)) % length);
  const length = shape.reduce((a, b) => a * b, 1);
  return {
    data: Type.from({ length }, (_, flat) => valueAt(...indicesOf(flat))),
    shape,
    attributes,
    storage,
  };
}

/** An HDF5 file with these root attributes and datasets, by path. */
export async function hdf5Bytes(attributes, datasets) {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('/made', 'w');
  const groups = new Map([['', file]]);
  const groupAt = (parts) => {
    const path = parts.join('/');
    if (!groups.has(path)) groups.set(path, groupAt(parts.slice(0, -1)).create_group(parts.at(-1)));
    return groups.get(path);
  };
  const describe = (owner, items) =>
    Object.entries(items).forEach(([name, value]) => owner.create_attribute(name, value));
  describe(file, attributes);
  for (const [path, made] of Object.entries(datasets)) {
    if (!made) continue;
    const parts = path.split('/');
    const { data, shape, storage } = made;
    const created = groupAt(parts.slice(0, -1)).create_dataset({
      name: parts.at(-1),
      data,
      shape,
      ...storage,
    });
    if (storage.maxshape) created.resize(storage.maxshape);
    describe(created, made.attributes);
  }
  file.close();
  const bytes = FS.readFile('/made');
  FS.unlink('/made');
  return bytes;
}
