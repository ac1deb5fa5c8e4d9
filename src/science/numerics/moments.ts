import type { Column } from './columns';

export interface Moments {
  n: number;
  mean: number;
  /** The sample standard deviation. */
  std: number;
}

/** Missing values are left out. */
export function moments(values: Column): Moments {
  let n = 0;
  let mean = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    const step = value - mean;
    mean += step / ++n;
    squares += step * (value - mean);
  }
  return { n, mean: n > 0 ? mean : NaN, std: n > 1 ? Math.sqrt(squares / (n - 1)) : NaN };
}

/** Summed about the first value, so that equal values give exactly that value. */
export function mean(values: Column): number {
  let n = 0;
  let first = NaN;
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    if (n++ === 0) first = values[i];
    sum += values[i] - first;
  }
  return first + sum / n;
}

/** Interpolates between ranks. Missing values are left out. */
export function quantile(values: Column, fraction: number): number {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  if (sorted.length === 0) return NaN;
  const rank = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

export function median(values: Column): number {
  return quantile(values, 0.5);
}
