export interface Histogram {
  start: number;
  width: number;
  counts: Float64Array;
}

export interface Gaussian {
  mean: number;
  std: number;
  /** The number of values under the curve. */
  area: number;
}

export interface GaussianFit extends Gaussian {
  /** The bins that were fitted, and the coefficient C of their width. */
  bins: number;
  widthCoefficient: number;
  /** At the plain Freedman–Diaconis width, which reads better than the fitted one. */
  histogram: Histogram;
  /** The fit with other numbers of bins: Figure E.1 of Hong (2008). */
  stability: { bins: number; mean: number; std: number }[];
}

/** Values per unit of x. */
export function gaussianDensity({ mean, std, area }: Gaussian, x: number): number {
  return (area / (std * Math.sqrt(2 * Math.PI))) * Math.exp(-0.5 * ((x - mean) / std) ** 2);
}

export function binCentre({ start, width }: Histogram, bin: number): number {
  return start + (bin + 0.5) * width;
}
