import { Matrix, solve } from 'ml-matrix';
import type { Column } from '../numerics/columns';
import { quantile } from '../numerics/moments';
import { binCentre, gaussianDensity, type Gaussian, type GaussianFit, type Histogram } from './gaussian';

const MIN_VALUES = 20;
/** The histogram stops this many interquartile ranges from the median, so that an outlier cannot empty it. */
const REACH_IQR = 4;
const IQR_PER_SIGMA = 1.349;
const MAX_STEPS = 40;
const STABILITY_BIN_COUNTS = [5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 2000];

function histogramOf(values: Float64Array, low: number, high: number, bins: number): Histogram {
  const histogram = { start: low, width: (high - low) / bins, counts: new Float64Array(bins) };
  for (const value of values) {
    if (value >= low && value <= high)
      histogram.counts[Math.min(bins - 1, Math.floor((value - low) / histogram.width))]++;
  }
  return histogram;
}

function squaredMisfit(histogram: Histogram, curve: Gaussian): number {
  const { counts, width } = histogram;
  return counts.reduce(
    (sum, count, bin) => sum + (count - width * gaussianDensity(curve, binCentre(histogram, bin))) ** 2,
    0,
  );
}

/** The Gauss–Newton step, in relative area, mean in σ, and relative σ. */
function newtonStep(histogram: Histogram, curve: Gaussian): number[] {
  const normal = Matrix.eye(3).mul(1e-9);
  const gradient = [0, 0, 0];
  histogram.counts.forEach((count, bin) => {
    const x = binCentre(histogram, bin);
    const [height, z] = [histogram.width * gaussianDensity(curve, x), (x - curve.mean) / curve.std];
    const slopes = [height, height * z, height * (z * z - 1)];
    slopes.forEach((slope, i) => {
      gradient[i] += slope * (count - height);
      slopes.forEach((other, j) => normal.set(i, j, normal.get(i, j) + slope * other));
    });
  });
  return solve(normal, Matrix.columnVector(gradient), true).to1DArray();
}

function leastSquares(histogram: Histogram, guess: Gaussian): Gaussian {
  let curve = guess;
  for (let step = 0; step < MAX_STEPS; step++) {
    const { area, mean, std } = curve;
    const [toArea, toMean, toStd] = newtonStep(histogram, curve);
    const misfit = squaredMisfit(histogram, curve);
    const better = [1, 0.5, 0.1, 0.01]
      .map((part) => ({
        area: area * Math.exp(part * toArea),
        mean: mean + part * toMean * std,
        std: std * Math.exp(part * toStd),
      }))
      .find((next) => squaredMisfit(histogram, next) < misfit * (1 - 1e-9));
    if (!better) break;
    curve = better;
  }
  return curve;
}

/**
 * The least-squares Gaussian of Hong (2008), Appendix E, on bins of width C · 2 IQR / ∛n. C is 1/30 above
 * 1,000 values, and otherwise the least of 0.1 to 1 that leaves no empty bin between the quartiles.
 * Undefined for too few values, or values with no spread.
 */
export function fitGaussian(column: Column): GaussianFit | undefined {
  const values = Float64Array.from(column).filter(Number.isFinite).sort();
  const [lower, middle, upper] = [0.25, 0.5, 0.75].map((fraction) => quantile(values, fraction));
  const iqr = upper - lower;
  if (values.length < MIN_VALUES || !(iqr > 1e-9)) return undefined;

  const [low, high] = [middle - REACH_IQR * iqr, middle + REACH_IQR * iqr];
  const withCoefficient = (coefficient: number): Histogram =>
    histogramOf(
      values,
      low,
      high,
      Math.ceil(((high - low) * Math.cbrt(values.length)) / (coefficient * 2 * iqr)),
    );
  const hasGaps = (histogram: Histogram): boolean =>
    histogram.counts.some(
      (count, bin) => count === 0 && binCentre(histogram, bin) > lower && binCentre(histogram, bin) < upper,
    );
  const widthCoefficient =
    values.length > 1000 ? 1 / 30 : ([0.1, 0.2, 0.5].find((each) => !hasGaps(withCoefficient(each))) ?? 1);

  const guess = { mean: middle, std: iqr / IQR_PER_SIGMA, area: values.length };
  const fitted = withCoefficient(widthCoefficient);
  return {
    ...leastSquares(fitted, guess),
    bins: fitted.counts.length,
    widthCoefficient,
    histogram: withCoefficient(1),
    stability: STABILITY_BIN_COUNTS.map((bins) => {
      const { mean, std } = leastSquares(histogramOf(values, low, high, bins), guess);
      return { bins, mean, std };
    }),
  };
}
