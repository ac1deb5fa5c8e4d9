/** The vicarious cold reference, after Ruf (2000): the lower bound of ocean Tb, from the low tail of its histogram. */
import { taylorWeights } from '../../methods/taylor/polynomial';

const LOWEST_K = 40;
const BIN_K = 0.25;
const BINS = 1040;

/** The shares of the sample, 2 to 10 %, whose Tb is fitted. The coldest 2 % are noise and stray values. */
const SHARES = Array.from({ length: 17 }, (_, at) => 0.02 + 0.005 * at);
/** From the Tb at those shares to their parabola's value at a share of 0. */
const [TO_BOUND] = taylorWeights(SHARES, 2, 0);

/** Stretches of track are dealt into this many groups, and each is left out in turn to find the sampling error. */
export const GROUPS = 8;

/** Counts by group, then by bin. */
export type Histogram = Float64Array;

export function emptyHistogram(): Histogram {
  return new Float64Array(GROUPS * BINS);
}

/** A missing value, or one colder than any sea, is not counted. */
export function count(histogram: Histogram, group: number, tbK: number): void {
  if (tbK >= LOWEST_K) histogram[group * BINS + Math.min(BINS - 1, Math.floor((tbK - LOWEST_K) / BIN_K))]++;
}

export function sampleSize(histogram: Histogram): number {
  return histogram.reduce((sum, inBin) => sum + inBin, 0);
}

/** The histogram that Gaussian noise on every value would give, without the scatter of drawing that noise. */
export function withNoise(histogram: Histogram, noiseK: number): Histogram {
  const reach = Math.ceil((4 * noiseK) / BIN_K);
  if (reach === 0) return histogram;
  const bell = Array.from({ length: 2 * reach + 1 }, (_, at) =>
    Math.exp(-0.5 * (((at - reach) * BIN_K) / noiseK) ** 2),
  );
  const area = bell.reduce((sum, height) => sum + height, 0);
  const blurred = emptyHistogram();
  histogram.forEach((inBin, at) => {
    if (inBin === 0) return;
    const bin = at % BINS;
    bell.forEach((height, step) => {
      blurred[at - bin + Math.max(0, Math.min(BINS - 1, bin + step - reach))] += (inBin * height) / area;
    });
  });
  return blurred;
}

/** The Tb below which each share of the sample lies. `shares` must rise. */
function quantilesK(histogram: Histogram, shares: number[], withoutGroup = -1): number[] {
  const counts = new Float64Array(BINS);
  for (let at = 0; at < histogram.length; at++) {
    if (Math.floor(at / BINS) !== withoutGroup) counts[at % BINS] += histogram[at];
  }
  const total = counts.reduce((sum, inBin) => sum + inBin, 0);
  let [bin, below] = [0, 0];
  return shares.map((share) => {
    while (below + counts[bin] < share * total) below += counts[bin++];
    return LOWEST_K + BIN_K * (bin + (share * total - below) / counts[bin]);
  });
}

export function coldBoundK(histogram: Histogram, withoutGroup?: number): number {
  return quantilesK(histogram, SHARES, withoutGroup).reduce((sum, tbK, at) => sum + TO_BOUND[at] * tbK, 0);
}

/** A statistic of all groups, and its jackknife error. */
export function withError(statistic: (withoutGroup?: number) => number): { valueK: number; errorK: number } {
  const partial = Array.from({ length: GROUPS }, (_, group) => statistic(group));
  const centre = partial.reduce((sum, value) => sum + value, 0) / GROUPS;
  const squares = partial.reduce((sum, value) => sum + (value - centre) ** 2, 0);
  return { valueK: statistic(), errorK: Math.sqrt((squares * (GROUPS - 1)) / GROUPS) };
}

export interface Tail {
  percent: number[];
  tbK: number[];
  /** The parabola, which starts at 0 %. */
  fitPercent: number[];
  fitK: number[];
}

/** For drawing: the coldest fifth of the sample, and the fit through it. */
export function tailOf(histogram: Histogram): Tail {
  const percent = Array.from({ length: 80 }, (_, at) => (at + 1) / 4);
  const fitted = quantilesK(histogram, SHARES);
  const fitPercent = Array.from({ length: 21 }, (_, at) => at / 2);
  const fitAt = (share: number): number =>
    taylorWeights(SHARES, 2, share)[0].reduce((sum, weight, at) => sum + weight * fitted[at], 0);
  return {
    percent,
    tbK: quantilesK(
      histogram,
      percent.map((value) => value / 100),
    ),
    fitPercent,
    fitK: fitPercent.map((value) => fitAt(value / 100)),
  };
}
