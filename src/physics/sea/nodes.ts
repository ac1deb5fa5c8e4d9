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
