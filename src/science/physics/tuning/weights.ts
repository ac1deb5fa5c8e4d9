/** How far each residual is to be believed. */
import { spreadRows, takeRows, type Column } from '../../numerics/columns';
import { median } from '../../numerics/moments';

/** 95 % efficient for normal errors. */
const HUBER_SIGMAS = 1.345;
const SIGMAS_PER_MAD = 1.4826;
const MIN_SCATTER_K = 0.02;
const STRETCHES = 16;

/** The scatter about zero, not about the median, so that a large first offset is not taken for outliers. */
export function robustScatterK(residuals: Column, rows: Uint32Array): number {
  const sizes = takeRows(residuals, takeRows(rows, spreadRows(rows.length, 4000))).map(Math.abs);
  return Math.max(MIN_SCATTER_K, SIGMAS_PER_MAD * median(sizes));
}

/** Huber's: an outlier, such as undetected rain, pulls no harder than a residual of 1.3 σ. */
export function huberWeight(residualK: number, scatterK: number): number {
  return Math.min(1, (HUBER_SIGMAS * scatterK) / Math.abs(residualK));
}

/**
 * The share of the residuals that is independent. A wrong state errs alike in every channel and for hundreds of
 * kilometres, which shows as sums over stretches of track that are larger than chance would make them.
 */
export function independentShare(residuals: Column[], scattersK: number[], rows: Uint32Array): number {
  const sums = new Float64Array(STRETCHES);
  let squares = 0;
  residuals.forEach((column, channel) => {
    for (let at = 0; at < rows.length; at++) {
      const residualK = column[rows[at]];
      const pull = (residualK * huberWeight(residualK, scattersK[channel])) / scattersK[channel];
      if (Number.isNaN(pull)) continue;
      sums[Math.floor((at * STRETCHES) / rows.length)] += pull;
      squares += pull * pull;
    }
  });
  return Math.min(1, squares / sums.reduce((total, sum) => total + sum * sum, 0) || 1);
}
