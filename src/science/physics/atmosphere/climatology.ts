/** Cloud top and tropopause from month and latitude (Hong 2008, Tables 4.3 and 4.4). */
import type { SceneBlock } from '../scene-block';
import { heldFraction, lowerNode } from '../sea/nodes';

const LATITUDES_DEG = [7.5, 38.7, 71];
const TROPOPAUSE_K = [193, 218, 220];
/** Winter, spring, summer and autumn. */
const CLOUD_TOP_KM = [
  [1.6, 1.4, 1.4],
  [1.8, 1.3, 1.1],
  [1.8, 1.3, 1.3],
  [1.6, 1.5, 1.8],
];
const MIDDLE_LATITUDES = 1;
const UNKNOWN_SEASON = 2;
/** A cloud whose base is set above its top is given this depth. */
const THINNEST_CLOUD_KM = 0.1;

function atLatitude(values: number[], latDeg: number): number {
  if (Number.isNaN(latDeg)) return values[MIDDLE_LATITUDES];
  const fromEquator = Math.abs(latDeg);
  const node = lowerNode(LATITUDES_DEG, fromEquator);
  return values[node] + heldFraction(LATITUDES_DEG, node, fromEquator) * (values[node + 1] - values[node]);
}

/** December to February is the northern winter. */
function seasonOf(month: number, latDeg: number): number {
  if (!(month >= 1 && month < 13)) return UNKNOWN_SEASON;
  return (Math.floor(month / 3) + (latDeg < 0 ? 2 : 0)) % 4;
}

export function tropopauseK(block: SceneBlock, row: number): number {
  const given = block.tropopauseK[row];
  return Number.isNaN(given) ? atLatitude(TROPOPAUSE_K, block.latDeg[row]) : given;
}

export function cloudBaseKm(block: SceneBlock, row: number): number {
  return Math.max(0, block.cloudBaseKm[row]);
}

export function cloudTopKm(block: SceneBlock, row: number): number {
  const latDeg = block.latDeg[row];
  const given = block.cloudTopKm[row];
  const topKm = Number.isNaN(given)
    ? atLatitude(CLOUD_TOP_KM[seasonOf(block.month[row], latDeg)], latDeg)
    : given;
  const baseKm = cloudBaseKm(block, row);
  return topKm > baseKm ? topKm : baseKm + THINNEST_CLOUD_KM;
}
