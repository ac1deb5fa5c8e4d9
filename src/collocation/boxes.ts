import { takeRows, type Column } from '../numerics/columns';
import type { NamedChannel, SensorIdentity } from '../sensors/channel';
import type { PixelField } from '../swath/swath';

export interface BoxChannel extends NamedChannel {
  noiseK?: number;
  /** Means and spread over the box's pixels; NaN where it has none. */
  tbK: Float64Array;
  stdK: Float64Array;
  eiaDeg: Float64Array;
}

/** What one of the two sensors saw of each box. Unknown values are NaN. */
export interface BoxSide {
  sensor: SensorIdentity;
  channels: BoxChannel[];
  timeMs: Float64Array;
  /** 1 ascending, 0 descending. */
  ascending: Float64Array;
  scanPosition: Float64Array;
  lookAzimuthDeg: Float64Array;
  /** The angle along the orbit from local midnight, and the sun's angle above the orbit's plane. */
  orbitPhaseDeg: Float64Array;
  betaDeg: Float64Array;
  /** Means of the file's own state columns. */
  fields: Partial<Record<PixelField, Float64Array>>;
  rowId: Float64Array;
  /** `PixelFlag` bits of any pixel. */
  flags: Float64Array;
  /** Over all pixels, before the Tb bounds: the least V − H near 37 GHz and the greatest rain rate. */
  minPolarisationK: Float64Array;
  maxRainMmh: Float64Array;
  /** Distinct pixels that went into the means. */
  pixels: Float64Array;
}

/** Pairs averaged by cell and overpass, in order of time. */
export interface Boxes {
  length: number;
  /** The mean position of the pairs. */
  latDeg: Float64Array;
  lonDeg: Float64Array;
  /** The extent of their pixels. */
  southDeg: Float64Array;
  northDeg: Float64Array;
  westDeg: Float64Array;
  eastDeg: Float64Array;
  /** The meeting of the two orbits, numbered from 0: the independent unit for statistics. */
  crossing: Float64Array;
  /** Pairs in the box, before any was screened out. */
  pairs: Float64Array;
  distanceKm: Float64Array;
  reference: BoxSide;
  target: BoxSide;
}

/** Applies `change` to every column of a nested structure, and leaves the rest as it is. */
function mapColumns<T>(value: T, change: (column: Float64Array) => Float64Array): T {
  if (value instanceof Float64Array) return change(value) as T;
  if (Array.isArray(value)) return value.map((item) => mapColumns(item, change)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapColumns(item, change)])) as T;
}

export function takeBoxes(boxes: Boxes, rows: Column): Boxes {
  return { ...mapColumns(boxes, (column) => takeRows(column, rows)), length: rows.length };
}
