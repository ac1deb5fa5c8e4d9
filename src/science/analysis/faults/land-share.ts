/** The land mask as a radiometer sees it: blurred by a footprint. */

import { CELLS_PER_DEGREE, LAND_RUNS } from '../../collocation/land-runs.generated';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../../numerics/degrees';

const [COLUMNS, ROWS] = [360 * CELLS_PER_DEGREE, 180 * CELLS_PER_DEGREE];
const CELL_KM = KM_PER_DEGREE / CELLS_PER_DEGREE;
const REACH_SIGMAS = 3;
/** Coasts are looked up in squares of this many cells. */
const SQUARE = 5;
const SQUARES_AROUND = COLUMNS / SQUARE;
const [SEA, LAND] = [1, 2];

let rasters: { land: Uint8Array; surfaces: Uint8Array } | undefined;

function rasterise(): NonNullable<typeof rasters> {
  const [land, surfaces] = [new Uint8Array(ROWS * COLUMNS), new Uint8Array((ROWS / SQUARE) * SQUARES_AROUND)];
  LAND_RUNS.forEach((lengths, row) => {
    let start = 0;
    lengths.forEach((length, run) => {
      land.fill(run % 2, row * COLUMNS + start, row * COLUMNS + start + length);
      for (let square = Math.floor(start / SQUARE); length > 0 && square * SQUARE < start + length; square++)
        surfaces[Math.floor(row / SQUARE) * SQUARES_AROUND + square] |= run % 2 ? LAND : SEA;
      start += length;
    });
  });
  return { land, surfaces };
}

/** Whether both land and sea lie within about half a degree. Not for the poles. */
export function isByCoast(latDeg: number, lonDeg: number): boolean {
  const { surfaces } = (rasters ??= rasterise());
  const row = Math.floor(((90 - latDeg) * CELLS_PER_DEGREE) / SQUARE);
  const column = Math.floor(((lonDeg + 180) * CELLS_PER_DEGREE) / SQUARE);
  let seen = 0;
  for (let down = -1; down <= 1; down++)
    for (let east = -1; east <= 1; east++)
      seen |= surfaces[(row + down) * SQUARES_AROUND + ((column + east + SQUARES_AROUND) % SQUARES_AROUND)];
  return seen === (SEA | LAND);
}

export interface LandShare {
  share: number;
  /** Its change for each km that the footprint moves. */
  east: number;
  north: number;
  /** Its change as the footprint widens, up to a factor. */
  blur: number;
}

/** Under a round Gaussian footprint. Not for the poles. */
export function landShareAt(latDeg: number, lonDeg: number, sigmaKm: number): LandShare {
  const { land } = (rasters ??= rasterise());
  const [y, x] = [(90 - latDeg) * CELLS_PER_DEGREE - 0.5, (lonDeg + 180) * CELLS_PER_DEGREE - 0.5];
  const [high, wide] = [CELL_KM / sigmaKm, (CELL_KM * Math.cos(latDeg * RADIANS_PER_DEGREE)) / sigmaKm];
  const [first, last] = [Math.ceil(x - REACH_SIGMAS / wide), Math.floor(x + REACH_SIGMAS / wide)];
  const across: number[] = [];
  let [width, height] = [0, 0];
  for (let column = first; column <= last; column++)
    width += across[column - first] = Math.exp(-0.5 * ((column - x) * wide) ** 2);
  const sums = { share: 0, east: 0, north: 0, blur: 0 };
  for (let row = Math.ceil(y - REACH_SIGMAS / high); row <= y + REACH_SIGMAS / high; row++) {
    const up = (y - row) * high;
    const ofRow = Math.exp(-0.5 * up * up);
    height += ofRow;
    for (let column = first; column <= last; column++) {
      if (!land[row * COLUMNS + ((column + COLUMNS) % COLUMNS)]) continue;
      const right = (column - x) * wide;
      const weight = ofRow * across[column - first];
      sums.share += weight;
      sums.east += weight * right;
      sums.north += weight * up;
      sums.blur += weight * (right * right + up * up - 2);
    }
  }
  const total = width * height;
  return {
    share: sums.share / total,
    east: sums.east / total / sigmaKm,
    north: sums.north / total / sigmaKm,
    blur: sums.blur / total,
  };
}
