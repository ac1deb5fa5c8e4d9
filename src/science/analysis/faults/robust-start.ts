/** A first, robust fit within the crossings. It finds the stray boxes, and how much the rest scatter. */

import { median } from '../../numerics/moments';
import { groupRows } from '../resampling';
import { crossingMeans, CrossingModel, lessFitted, type Crossings } from './crossing-model';
import { solveColumns } from './normal-equations';

/** In standard deviations. */
export const STRAY_LIMIT = 4;
const HUBER_LIMIT = 1.2;
const [SOFT_ROUNDS, ROUNDS] = [3, 5];
const MAD_TO_SIGMA = 1.4826;
/** Large enough to leave each crossing its own level. */
const FREE_LEVEL_K = 30;
/** Made-up data may have no noise at all. */
const LEAST_SCATTER_K = 0.01;

export interface RobustStart {
  /** Each box's own error, 1σ. */
  errorsK: Float64Array;
  isStray: Uint8Array;
  residualsK: Float64Array;
  /** Each crossing's mean, without what the columns explain. */
  levelsK: Float64Array;
}

/** `columns` start with the ones. `shares` are the boxes' errors up to a common factor. */
export function robustStart(
  dataK: Float64Array,
  columns: Float64Array[],
  shares: Float64Array,
  crossings: Crossings,
): RobustStart {
  const levelsK = new Float64Array(crossings.count);
  for (const [crossing, rows] of groupRows([...dataK.keys()], (box) => crossings.of[box]))
    levelsK[crossing] = median(rows.map((box) => dataK[box]));
  let restK = dataK;
  for (let round = 0; ; round++) {
    const residualsK = restK.map((valueK, box) => valueK - levelsK[crossings.of[box]]);
    const scaleK = Math.max(
      LEAST_SCATTER_K,
      MAD_TO_SIGMA * median(residualsK.map((valueK, box) => Math.abs(valueK) / shares[box])),
    );
    const errorsK = shares.map((share) => share * scaleK);
    const sigmas = residualsK.map((valueK, box) => Math.abs(valueK) / errorsK[box]);
    if (round === ROUNDS)
      return {
        errorsK,
        residualsK,
        levelsK,
        isStray: Uint8Array.from(sigmas, (z) => Number(z > STRAY_LIMIT)),
      };
    const weights = sigmas.map((z, box) =>
      round >= SOFT_ROUNDS && z > STRAY_LIMIT ? 0 : Math.min(1, HUBER_LIMIT / z) / errorsK[box] ** 2,
    );
    const gram = new CrossingModel([...columns, dataK], weights, crossings).gram(FREE_LEVEL_K);
    restK = lessFitted(dataK, columns, solveColumns(gram, [...columns.keys()]).values);
    levelsK.set(crossingMeans(restK, weights, crossings));
  }
}

const PATCH_DEG = 4;

/** How many times the variance of a patch's mean exceeds that of independent boxes. */
export function neighbourFactor(
  { residualsK, errorsK, isStray }: RobustStart,
  latDeg: Float64Array,
  lonDeg: Float64Array,
  crossings: Crossings,
): number {
  const rows = [...residualsK.keys()].filter((box) => !isStray[box]);
  const patchOf = (box: number): number =>
    crossings.of[box] * 1e6 +
    Math.floor(latDeg[box] / PATCH_DEG) * 1000 +
    Math.floor(lonDeg[box] / PATCH_DEG);
  let [squares, weight] = [0, 0];
  for (const patch of groupRows(rows, patchOf).values()) {
    squares += patch.reduce((sum, box) => sum + residualsK[box] / errorsK[box] ** 2, 0) ** 2;
    weight += patch.reduce((sum, box) => sum + errorsK[box] ** -2, 0);
  }
  return Math.max(1, squares / weight);
}
