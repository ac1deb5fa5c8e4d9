/** The direction of the wind over the ocean, on average, by latitude: trades, westerlies and polar easterlies. */

import { rowAt } from '../physics/sea/nodes';

const LATITUDES_DEG = [-70, -60, -50, -40, -30, -20, -10, 0, 10, 20, 30, 40, 50, 60, 70];

/** The mean of the wind's unit vector, east and north, in round figures. Its length is the wind's steadiness. */
const MEAN_DIRECTIONS = [
  [0, 0],
  [0.45, -0.1],
  [0.6, -0.1],
  [0.4, -0.05],
  [-0.1, 0.1],
  [-0.65, 0.25],
  [-0.7, 0.3],
  [-0.4, 0.2],
  [-0.5, -0.2],
  [-0.6, -0.25],
  [-0.1, 0],
  [0.3, 0.05],
  [0.35, 0.1],
  [0.1, 0.05],
  [0, 0],
];

export function prevailingWind(latDeg: number): [east: number, north: number] {
  return rowAt(LATITUDES_DEG, MEAN_DIRECTIONS, latDeg) as [number, number];
}
