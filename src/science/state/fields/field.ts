/** What a gridded field measures, in the unit that its name gives. */
export type Quantity =
  | 'sstC'
  | 'skinC'
  | 'windMs'
  | 'windEastMs'
  | 'windNorthMs'
  | 'vapourMm'
  | 'cloudMm'
  | 'rainMmh'
  | 'salinity'
  | 'airTempK'
  | 'pressureHpa'
  | 'landFraction'
  | 'iceFraction'
  | 'dewPointK'
  | 'relativeHumidityPct'
  | 'specificHumidityKgKg'
  | 'cloudKgKg'
  | 'heightKm';

/** Both axes are strictly monotonic, in either direction. Values run along longitude first. */
export interface Grid {
  latDeg: Float64Array;
  lonDeg: Float64Array;
}

export type Validity =
  | { kind: 'instant'; timeMs: number }
  | { kind: 'period'; startMs: number; endMs: number }
  /** A climatology for these calendar months, from 1. */
  | { kind: 'months'; months: number[] };

export const ALL_YEAR: Validity = { kind: 'months', months: Array.from({ length: 12 }, (_, i) => i + 1) };

/** Where and when maps will be sampled, so that a reader need decode no more. */
export interface Demand {
  /** The nodes around the points whose times lie in the span, ends included. */
  nodes(grid: Grid, span: [startMs: number, endMs: number]): Uint32Array;
  /** The points before this are done. */
  fromMs: number;
}

/** One map of one quantity. Nothing is decoded until `read`. */
export interface Field {
  quantity: Quantity;
  /** Absent at the surface, near it, and for a whole column. */
  levelHpa?: number;
  validity: Validity;
  grid: Grid;
  /** Fields of different producers are never interpolated into each other. */
  producer: string;
  /** Of two fields for the same time, the lower is used: the shorter forecast, then the first member. */
  precedence?: number;
  /**
   * NaN where missing. Given a demand, it may also be NaN away from the points that this map bears on.
   * `asMask` asks for the gaps of any map of this variable, around every point that is being sampled.
   */
  read(demand?: Demand, asMask?: boolean): Promise<Float32Array>;
}

export interface FileLabel {
  id: string;
  name: string;
}

export interface LoadedField extends Field {
  file: FileLabel;
}

/** The most values in one map: a global grid of 0.05° has 26 million. */
export const MAX_GRID_POINTS = 30e6;

export function gridKey({ latDeg, lonDeg }: Grid): string {
  return [latDeg, lonDeg]
    .map((axis) => `${axis.length}:${axis[0].toFixed(3)}:${axis[axis.length - 1].toFixed(3)}`)
    .join(' ');
}

export function gridSpacingDeg({ latDeg }: Grid): number {
  return latDeg.length > 1 ? Math.abs(latDeg[1] - latDeg[0]) : 0;
}

export function evenAxis(first: number, step: number, length: number): Float64Array {
  return Float64Array.from({ length }, (_, i) => first + i * step);
}

/** Scales in place. */
export function rescale(values: Float32Array, scale = 1, offset = 0): Float32Array {
  if (scale !== 1 || offset !== 0)
    for (let i = 0; i < values.length; i++) values[i] = values[i] * scale + offset;
  return values;
}
