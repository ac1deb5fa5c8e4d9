/** Statistics of observed minus simulated Tb, before and after a tuning (Hong 2008, section 4.3.3). */
import { rowsWhere, spreadRows, takeRows, type Column } from '../../numerics/columns';
import { moments, quantile, type Moments } from '../../numerics/moments';
import { CLASS_VARIABLES, classMask, type ClassVariable } from './classes';
import { heldOutMask, type TuningPixels } from './pixels';

const PIXEL_SETS = ['held-out', 'training', 'all'] as const;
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
const HISTOGRAM_BINS = 60;

export function selectRows({ scenes }: TuningPixels, { pixels, classes }: Selection): Uint32Array {
  if (!PIXEL_SETS.includes(pixels)) throw new Error(`pixels must be one of ${PIXEL_SETS.join(', ')}.`);
  const inClasses = classMask(scenes, classes);
  const heldOut = heldOutMask(inClasses.length);
  const wanted = Number(pixels === 'held-out');
  return rowsWhere(
    heldOut.length,
    (row) => inClasses[row] === 1 && (pixels === 'all' || heldOut[row] === wanted),
  );
}

export function scoreChannels(
  { channels }: TuningPixels,
  residuals: Residuals,
  rows: Column,
): ChannelScore[] {
  return channels.map(({ name }, channel) => {
    const before = moments(takeRows(residuals.before[channel], rows));
    const after = moments(takeRows(residuals.after[channel], rows));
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
  const taken = {
    before: takeRows(residuals.before[channel], rows),
    after: takeRows(residuals.after[channel], rows),
  };
  const against = CLASS_VARIABLES.map(({ key }) => [
    key,
    binByState(takeRows(scenes[key], rows), BIN_WIDTHS[key], taken),
  ]);
  return { histogram: histogram(taken), against: Object.fromEntries(against) };
}

/** Spans all but the far tails of both; the tails are counted in the end bins. */
function histogram({ before, after }: BeforeAndAfter<Float64Array>): Binned<number> {
  const sampleRows = spreadRows(before.length, 2000);
  const sample = [...takeRows(before, sampleRows), ...takeRows(after, sampleRows)];
  const [low, high] = [quantile(sample, 0.002), quantile(sample, 0.998)];
  if (Number.isNaN(low)) return { centres: [], before: [], after: [] };
  // Widths that are powers of two keep the bins still while a coefficient is dragged.
  const width = 2 ** Math.ceil(Math.log2(Math.max(high - low, 1) / HISTOGRAM_BINS));
  const first = Math.floor(low / width) - 1;
  const length = Math.floor(high / width) + 2 - first;
  const count = (values: Float64Array): number[] => {
    const counts = new Array<number>(length).fill(0);
    for (const value of values) {
      if (Number.isFinite(value))
        counts[Math.min(length - 1, Math.max(0, Math.floor(value / width) - first))]++;
    }
    return counts;
  };
  const centres = Array.from({ length }, (_, bin) => (first + bin + 0.5) * width);
  return { centres, before: count(before), after: count(after) };
}

function binByState(
  state: Float64Array,
  width: number,
  values: BeforeAndAfter<Float64Array>,
): Binned<Moments> {
  const members = new Map<number, number[]>();
  for (let row = 0; row < state.length; row++) {
    if (!Number.isFinite(values.before[row])) continue;
    const bin = Math.floor(state[row] / width);
    const rows = members.get(bin);
    if (rows) rows.push(row);
    else members.set(bin, [row]);
  }
  const bins = [...members].filter(([, rows]) => rows.length >= MIN_BIN_PIXELS).sort(([a], [b]) => a - b);
  return {
    centres: bins.map(([bin]) => (bin + 0.5) * width),
    before: bins.map(([, rows]) => moments(takeRows(values.before, rows))),
    after: bins.map(([, rows]) => moments(takeRows(values.after, rows))),
  };
}
