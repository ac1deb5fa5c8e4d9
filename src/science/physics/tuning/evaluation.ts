/** Statistics of observed minus simulated Tb, before and after a tuning (Hong 2008, section 4.3.3). */
import { rowsWhere, spreadRows, takeRows, type Column } from '../../numerics/columns';
import { quantile, type Moments } from '../../numerics/moments';
import { CLASS_VARIABLES, classMask, type ClassVariable } from './classes';
import { heldOutMask, type TuningPixels } from './pixels';

export const PIXEL_SETS = ['held-out', 'training', 'all'] as const;
export type PixelSet = (typeof PIXEL_SETS)[number];

export interface Selection {
  pixels: PixelSet;
  /** In the notation of Table 4.5. */
  classes: string;
}

export interface BeforeAndAfter<T> {
  before: T;
  after: T;
}

export type Residuals = BeforeAndAfter<Column[]>;

export interface ChannelScore {
  name: string;
  n: number;
  beforeMeanK: number;
  beforeStdK: number;
  afterMeanK: number;
  afterStdK: number;
}

export interface Binned<T> extends BeforeAndAfter<T[]> {
  centres: number[];
}

export interface ChannelPlots {
  histogram: Binned<number>;
  against: Record<ClassVariable, Binned<Moments>>;
}

const BIN_WIDTHS: Record<ClassVariable, number> = { windMs: 1, vapourMm: 4, sstC: 2, cloudMm: 0.02 };
/** A bin with fewer pixels has no useful spread. */
const MIN_BIN_PIXELS = 3;
/** Enough for any ocean, from a little below zero. */
const FIRST_STATE_BIN = -4;
const STATE_BINS = 128;
const HISTOGRAM_BINS = 60;

export function selectRows({ scenes }: TuningPixels, { pixels, classes }: Selection): Uint32Array {
  const inClasses = classMask(scenes, classes);
  const heldOut = heldOutMask(inClasses.length);
  const wanted = Number(pixels === 'held-out');
  return rowsWhere(
    heldOut.length,
    (row) => inClasses[row] === 1 && (pixels === 'all' || heldOut[row] === wanted),
  );
}

/** From plain sums, since a slider waits on millions of residuals, and they lie too near zero to lose digits. */
function momentsFrom(n: number, sum: number, squares: number): Moments {
  return { n, mean: sum / n, std: n > 1 ? Math.sqrt(Math.max(0, squares - sum ** 2 / n) / (n - 1)) : NaN };
}

function momentsAt(residuals: Column, rows: Column): Moments {
  let n = 0;
  let sum = 0;
  let squares = 0;
  for (let at = 0; at < rows.length; at++) {
    const value = residuals[rows[at]];
    if (Number.isNaN(value)) continue;
    n++;
    sum += value;
    squares += value * value;
  }
  return momentsFrom(n, sum, squares);
}

/** `bins` holds the bin of each of `rows`. */
function binMoments(residuals: Column, rows: Column, bins: Uint16Array): Moments[] {
  const sums = new Float64Array(3 * STATE_BINS);
  for (let at = 0; at < rows.length; at++) {
    const value = residuals[rows[at]];
    if (Number.isNaN(value)) continue;
    const first = 3 * bins[at];
    sums[first]++;
    sums[first + 1] += value;
    sums[first + 2] += value * value;
  }
  return Array.from({ length: STATE_BINS }, (_, bin) =>
    momentsFrom(sums[3 * bin], sums[3 * bin + 1], sums[3 * bin + 2]),
  );
}

export function scoreChannels(
  { channels }: TuningPixels,
  residuals: Residuals,
  rows: Column,
): ChannelScore[] {
  return channels.map(({ name }, channel) => {
    const [before, after] = [residuals.before, residuals.after].map((all) => momentsAt(all[channel], rows));
    return {
      name,
      n: after.n,
      beforeMeanK: before.mean,
      beforeStdK: before.std,
      afterMeanK: after.mean,
      afterStdK: after.std,
    };
  });
}

export function plotChannel(
  { scenes }: TuningPixels,
  residuals: Residuals,
  rows: Column,
  channel: number,
): ChannelPlots {
  const own = { before: residuals.before[channel], after: residuals.after[channel] };
  const against = CLASS_VARIABLES.map(({ key }) => [
    key,
    binByState(scenes[key], BIN_WIDTHS[key], own, rows),
  ]);
  return { histogram: histogram(own, rows), against: Object.fromEntries(against) };
}

/** Spans all but the far tails of both; the tails are counted in the end bins. */
function histogram({ before, after }: BeforeAndAfter<Column>, rows: Column): Binned<number> {
  const sampleRows = takeRows(rows, spreadRows(rows.length, 2000));
  const sample = [...takeRows(before, sampleRows), ...takeRows(after, sampleRows)];
  const [low, high] = [quantile(sample, 0.002), quantile(sample, 0.998)];
  if (Number.isNaN(low)) return { centres: [], before: [], after: [] };
  // Widths that are powers of two keep the bins still while a coefficient is dragged.
  const width = 2 ** Math.ceil(Math.log2(Math.max(high - low, 1) / HISTOGRAM_BINS));
  const first = Math.floor(low / width) - 1;
  const length = Math.floor(high / width) + 2 - first;
  const count = (values: Column): number[] => {
    const counts = new Uint32Array(length);
    for (let at = 0; at < rows.length; at++) {
      const bin = Math.floor(values[rows[at]] / width) - first;
      if (!Number.isNaN(bin)) counts[Math.min(length - 1, Math.max(0, bin))]++;
    }
    return [...counts];
  };
  const centres = Array.from({ length }, (_, bin) => (first + bin + 0.5) * width);
  return { centres, before: count(before), after: count(after) };
}

function binByState(
  state: Column,
  width: number,
  values: BeforeAndAfter<Column>,
  rows: Column,
): Binned<Moments> {
  const bins = new Uint16Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    bins[at] = Math.max(0, Math.min(STATE_BINS - 1, Math.floor(state[rows[at]] / width) - FIRST_STATE_BIN));
  }
  const [before, after] = [values.before, values.after].map((column) => binMoments(column, rows, bins));
  const shown = [...before.keys()].filter((bin) => before[bin].n >= MIN_BIN_PIXELS);
  return {
    centres: shown.map((bin) => (FIRST_STATE_BIN + bin + 0.5) * width),
    before: shown.map((bin) => before[bin]),
    after: shown.map((bin) => after[bin]),
  };
}
