import type { Grid } from './field';

/** The four nodes around a point, as indices into a field, and their bilinear weights. */
export interface Stencil {
  nodes: number[];
  weights: number[];
}

type Bracket = [first: number, second: number, fraction: number];

/** Axes are often stored in single precision, so a point this close to a node is on it. */
const ON_NODE_DEG = 1e-4;
/** How far an axis of one node reaches: half a cell of ERA5. */
const LONE_NODE_DEG = 0.125;

function between(first: number, second: number, offset: number, width: number): Bracket {
  if (offset < ON_NODE_DEG) return [first, second, 0];
  return [first, second, width - offset < ON_NODE_DEG ? 1 : offset / width];
}

/** `reach` is how far past either end the end's value holds. */
function bracket(axis: Float64Array, value: number, reach: number): Bracket | undefined {
  const last = axis.length - 1;
  const sign = axis[last] < axis[0] ? -1 : 1;
  if (!(sign * (value - axis[0]) >= -reach && sign * (value - axis[last]) <= reach)) return undefined;
  let [low, high] = [0, last];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sign * (value - axis[middle]) >= 0) low = middle;
    else high = middle;
  }
  return between(low, high, sign * (value - axis[low]), sign * (axis[high] - axis[low]));
}

function bracketLatitude(axis: Float64Array, latDeg: number): Bracket | undefined {
  if (axis.length === 1) return bracket(axis, latDeg, LONE_NODE_DEG);
  const step = Math.abs(axis[1] - axis[0]);
  const isPolarCap = Math.abs(latDeg) > 90 - step && Math.abs(latDeg) <= 90;
  const edge = Math.max(Math.sign(latDeg) * axis[0], Math.sign(latDeg) * axis[axis.length - 1]);
  return bracket(axis, latDeg, isPolarCap && edge > 90 - step ? step : ON_NODE_DEG);
}

function bracketLongitude(axis: Float64Array, lonDeg: number): Bracket | undefined {
  const last = axis.length - 1;
  const [west, east] = axis[last] < axis[0] ? [last, 0] : [0, last];
  const reach = last === 0 ? LONE_NODE_DEG : ON_NODE_DEG;
  const shifted = lonDeg - 360 * Math.floor((lonDeg - axis[west] + reach) / 360);
  const inside = bracket(axis, shifted, reach);
  if (inside || last === 0 || Number.isNaN(shifted)) return inside;
  const seamDeg = axis[west] + 360 - axis[east];
  const isGlobal = seamDeg < 1.5 * Math.abs(axis[1] - axis[0]);
  return isGlobal ? between(east, west, shifted - axis[east], seamDeg) : undefined;
}

/** Undefined outside the grid. A global grid closes across its longitude seam. */
export function stencilAt(grid: Grid, latDeg: number, lonDeg: number): Stencil | undefined {
  const rows = bracketLatitude(grid.latDeg, latDeg);
  const columns = bracketLongitude(grid.lonDeg, lonDeg);
  if (!rows || !columns) return undefined;
  const [a, b, y] = rows;
  const [c, d, x] = columns;
  const width = grid.lonDeg.length;
  return {
    nodes: [a * width + c, a * width + d, b * width + c, b * width + d],
    weights: [(1 - y) * (1 - x), (1 - y) * x, y * (1 - x), y * x],
  };
}

export function nearestNode({ nodes, weights }: Stencil): number {
  return nodes[weights.indexOf(Math.max(...weights))];
}

/** The same stencil without the nodes that fail the test; undefined if no weight is left. */
export function keepNodes(stencil: Stencil, test: (node: number) => boolean): Stencil | undefined {
  const weights = stencil.weights.map((weight, i) => (weight > 0 && test(stencil.nodes[i]) ? weight : 0));
  return weights.some((weight) => weight > 0) ? { nodes: stencil.nodes, weights } : undefined;
}

/** Nodes that are missing or below `least` are left out, and the others share their weight. */
export function interpolate(values: Float32Array, { nodes, weights }: Stencil, least = -Infinity): number {
  let sum = 0;
  let total = 0;
  for (let i = 0; i < 4; i++) {
    const value = values[nodes[i]];
    if (!(value >= least)) continue;
    sum += weights[i] * value;
    total += weights[i];
  }
  return sum / total;
}
