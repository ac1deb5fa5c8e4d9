/** A channel's ΔTb at each scan position, with errors that neighbouring positions partly share. */

import { foldCount, type Crossings } from './crossing-model';
import { addProducts, zeroGram, type Gram } from './normal-equations';

/** The pairs of one box at one scan position. */
export interface ScanSamples {
  position: number[];
  crossing: number[];
  /** Distinct target pixels. */
  pixels: number[];
  deltaK: number[];
}

/** Beyond so many pixels, a sample is limited by what its box shares. */
const AMPLE_PIXELS = 8;
/** The share of the scan over which errors of weather and model are alike. */
const SMOOTH_SHARE = 1 / 6;
const LEAST_VARIANCE_K2 = 1e-4;

export class ScanProfile {
  /** The positions that have data, rising. */
  readonly positions: number[];
  /** These two are over every position. */
  readonly meansK: Float64Array;
  readonly errorsK: Float64Array;
  private readonly folds: { weights: Float64Array; sumsK: Float64Array }[];
  private readonly filter: { memory: number; gain: number; scale: number }[];

  /** `smoothK` is the size of the errors that neighbouring positions share. */
  constructor(samples: ScanSamples, crossings: Crossings, width: number, smoothK: number) {
    const column = (): Float64Array => new Float64Array(width);
    const [weights, sumsK] = [column(), column()];
    this.folds = Array.from({ length: foldCount(crossings) }, () => ({ weights: column(), sumsK: column() }));
    const weightOf = (sample: number): number => 1 / (1 / samples.pixels[sample] + 1 / AMPLE_PIXELS);
    samples.position.forEach((position, sample) => {
      for (const totals of [{ weights, sumsK }, this.folds[samples.crossing[sample] % this.folds.length]]) {
        totals.weights[position] += weightOf(sample);
        totals.sumsK[position] += weightOf(sample) * samples.deltaK[sample];
      }
    });
    this.positions = [...weights.keys()].filter((position) => weights[position] > 0);
    this.meansK = sumsK.map((sumK, position) => sumK / weights[position]);
    const squares = samples.position.reduce(
      (sum, position, sample) =>
        sum + weightOf(sample) * (samples.deltaK[sample] - this.meansK[position]) ** 2,
      0,
    );
    const freedom = samples.position.length - this.positions.length;
    const variance = freedom > 0 ? Math.max(LEAST_VARIANCE_K2, squares / freedom) : Infinity;
    this.errorsK = weights.map((weight) => Math.sqrt(variance / weight));

    let unknownK2 = smoothK ** 2;
    this.filter = this.positions.map((position, at) => {
      const memory = at > 0 ? Math.exp((this.positions[at - 1] - position) / (SMOOTH_SHARE * width)) : 0;
      const expectedK2 = memory ** 2 * unknownK2 + (1 - memory ** 2) * smoothK ** 2;
      const totalK2 = expectedK2 + this.errorsK[position] ** 2;
      unknownK2 = expectedK2 * (1 - expectedK2 / totalK2);
      return { memory, gain: expectedK2 / totalK2, scale: totalK2 ** -0.5 };
    });
  }

  /** The innovations of a Kalman filter along the scan, whose errors are independent and of size 1. */
  whiten(column: Float64Array): Float64Array {
    const white = new Float64Array(this.positions.length);
    for (let at = 0, smooth = 0; at < white.length; at++) {
      const { memory, gain, scale } = this.filter[at];
      const surprise = column[this.positions[at]] - memory * smooth;
      smooth = memory * smooth + gain * surprise;
      white[at] = surprise * scale;
    }
    return white;
  }

  /** Of the columns and the data, less `knownK`. */
  gram(columns: Float64Array[], knownK: Float64Array): Gram {
    const white = [...columns, this.meansK.map((meanK, position) => meanK - knownK[position])].map((column) =>
      this.whiten(column),
    );
    const gram = zeroGram(white.length);
    for (const at of this.positions.keys())
      addProducts(
        gram,
        white.map((column) => column[at]),
        1,
      );
    return gram;
  }

  /** The same for each fold of whole crossings. */
  foldGrams(columns: Float64Array[], knownK: Float64Array): Gram[] {
    return this.folds.map(({ weights, sumsK }) => {
      const gram = zeroGram(columns.length + 1);
      weights.forEach((weight, position) => {
        if (weight > 0)
          addProducts(
            gram,
            [...columns.map((column) => column[position]), sumsK[position] / weight - knownK[position]],
            weight,
          );
      });
      return gram;
    });
  }
}
