import type { TypedColumn } from '../../../../science/numerics/columns';
import type { Slices } from '../../array-file';
import { unpackInto } from '../../unpacked-values';
import type { MapVariable } from './axes';
import { withoutUnwritten } from './map-reader';

/** Some nodes of the map at one place of a variable. */
export interface NodeRequest {
  place: number[];
  nodes: Uint32Array;
}

/** Each read has a cost of its own, so tiny chunks are read several at a time. */
const LEAST_TILE_NODES = 2 ** 12;

/** Rows and columns: a whole number of chunks. */
function tileShape({ variable: { shape, chunks = shape }, latAxis, lonAxis }: MapVariable): number[] {
  const grown = (length: number, others: number): number =>
    length * Math.ceil(LEAST_TILE_NODES / (length * others));
  const columns = Math.min(shape[lonAxis], grown(chunks[lonAxis], Math.max(chunks[latAxis], 64)));
  return [grown(chunks[latAxis], columns), columns];
}

/** The nodes in one tile, as pairs of a request and a position in it, and the box around them. */
interface Tile {
  members: Map<number, number[]>;
  least: number[];
  most: number[];
}

function tilesOf(map: MapVariable, requests: NodeRequest[]): Tile[] {
  const { variable, latAxis, lonAxis } = map;
  const [tileRows, tileColumns] = tileShape(map);
  const width = variable.shape[lonAxis];
  const tiles = new Map<number, Tile>();
  requests.forEach(({ place, nodes }, request) => {
    const point = [...place];
    for (let at = 0; at < nodes.length; at++) {
      point[latAxis] = Math.floor(nodes[at] / width);
      point[lonAxis] = nodes[at] % width;
      const key = Math.floor(point[latAxis] / tileRows) * width + Math.floor(point[lonAxis] / tileColumns);
      let tile = tiles.get(key);
      if (!tile) tiles.set(key, (tile = { members: new Map(), least: [...point], most: [...point] }));
      if (!tile.members.get(request)?.push(at)) tile.members.set(request, [at]);
      for (let axis = 0; axis < point.length; axis++) {
        if (point[axis] < tile.least[axis]) tile.least[axis] = point[axis];
        if (point[axis] > tile.most[axis]) tile.most[axis] = point[axis];
      }
    }
  });
  return [...tiles.values()];
}

/** The values at the nodes of maps that share their chunks. Each chunk with a node in it is decoded once. */
export function readNodes(map: MapVariable, requests: NodeRequest[]): Float32Array[] {
  const { variable, latAxis, lonAxis } = map;
  const width = variable.shape[lonAxis];
  const stored: (TypedColumn | undefined)[] = [];
  for (const { members, least, most } of tilesOf(map, requests)) {
    const block = variable.read(least.map((start, axis) => [start, most[axis] + 1]));
    const Storage = block.constructor as new (length: number) => TypedColumn;
    const lengths = least.map((start, axis) => most[axis] + 1 - start);
    const strides = lengths.map((_, axis) => lengths.slice(axis + 1).reduce((a, b) => a * b, 1));
    for (const [request, positions] of members) {
      const { place, nodes } = requests[request];
      const corner = place.with(latAxis, 0).with(lonAxis, 0);
      const origin = corner.reduce((sum, index, axis) => sum + (index - least[axis]) * strides[axis], 0);
      const values = (stored[request] ??= new Storage(nodes.length));
      for (const at of positions) {
        const row = Math.floor(nodes[at] / width);
        values[at] = block[origin + row * strides[latAxis] + (nodes[at] - row * width) * strides[lonAxis]];
      }
    }
  }
  return requests.map(({ place }, request) => {
    const values = stored[request];
    if (!values) return new Float32Array();
    const slices: Slices = place.map((index, axis) =>
      axis === latAxis || axis === lonAxis ? [] : [index, index + 1],
    );
    return withoutUnwritten(unpackInto(Float32Array, { ...variable, read: () => values }, slices));
  });
}
