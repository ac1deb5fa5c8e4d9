/** The sea's temperature by latitude, over all seasons. Round figures after ERA5. */

import { rowAt } from '../physics/sea/nodes';

const LATITUDES_DEG = [-70, -60, -50, -40, -30, -20, -10, 0, 10, 20, 30, 40, 50, 60, 70];

/** The mean in °C, and the spread about it. Seasons and currents widen the spread in the north. */
const SST_C = [
  [-1, 3],
  [1, 3],
  [6, 3.5],
  [14, 3.5],
  [21, 3],
  [25, 3],
  [27.5, 2],
  [28, 2],
  [28, 2],
  [26.5, 2.5],
  [22.5, 4],
  [16, 5.5],
  [9, 5],
  [7, 4],
  [5, 4],
];

export function usualSstC(latDeg: number): [mean: number, spread: number] {
  return rowAt(LATITUDES_DEG, SST_C, latDeg) as [number, number];
}
