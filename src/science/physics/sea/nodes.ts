import { scratchColumn } from '../scratch';

/** The first of the two rising nodes around `x`; beyond the ends, of the nearest two. */
export function lowerNode(nodes: number[], x: number): number {
  let node = 0;
  while (node < nodes.length - 2 && x > nodes[node + 1]) node++;
  return node;
}

/** How far `x` lies from `node` to the next, held within 0 and 1. */
export function heldFraction(nodes: number[], node: number, x: number): number {
  const fraction = (x - nodes[node]) / (nodes[node + 1] - nodes[node]);
  return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
}

/** Interpolates between the rows of a table, and holds the end rows. */
export function rowAt(nodes: number[], rows: number[][], x: number): number[] {
  const node = lowerNode(nodes, x);
  const fraction = heldFraction(nodes, node, x);
  return rows[node].map((value, column) => value + fraction * (rows[node + 1][column] - value));
}

/** Each value's place among the nodes, such as 2.5 midway from the third to the fourth. It is held below the last. */
export function placesAmong(nodes: number[], values: Float64Array, count: number): Float64Array {
  const starts = Float64Array.from(nodes);
  const slopes = starts.map((start, node) => 1 / (starts[node + 1] - start));
  const last = nodes.length - 1;
  const highest = last - 1e-12;
  const places = scratchColumn(count);
  for (let row = 0; row < count; row++) {
    const value = values[row];
    // Counting, unlike a search, has no branch to mispredict.
    let node = 0;
    for (let inner = 1; inner < last; inner++) node += +(value > starts[inner]);
    const place = node + (value - starts[node]) * slopes[node];
    places[row] = place < 0 ? 0 : place > highest ? highest : place;
  }
  return places;
}
