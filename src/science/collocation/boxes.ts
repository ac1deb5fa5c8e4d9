import { takeRows, type Column } from '../numerics/columns';
import { mapColumns } from '../numerics/nested-columns';
import type { NamedChannel, SensorIdentity } from '../sensors/channel';
import type { PixelField } from '../swath/swath';

/** Shares of the distance tolerance, for the chart of bias against tolerance. */
export const CLOSE_FRACTIONS = [0.2, 0.4, 0.6];

export const SIDES = ['reference', 'target'] as const;
export type Side = (typeof SIDES)[number];

export interface BoxChannel extends NamedChannel {
  /** Means and spread over the box's pixels; NaN where it has none. */
  tbK: Float64Array;
  stdK: Float64Array;
  eiaDeg: Float64Array;
  /** The share of those angles that are the catalogue's or the user's, for want of the file's. */
  nominalAngleShare?: number;
  /** How the mean moves when only the pairs within each of `CLOSE_FRACTIONS` are used. */
  closeShiftK?: Float64Array[];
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
  /** Over all pixels, before the Tb bounds: the least gaps of the rain tests, and the greatest rain rate. */
  minPolarisationK: Float64Array;
  minScatteringK?: Float64Array;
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
  /** The usable pairs within each of `CLOSE_FRACTIONS`. */
  closePairs?: Float64Array[];
  reference: BoxSide;
  target: BoxSide;
}

export function takeBoxes(boxes: Boxes, rows: Column): Boxes {
  return { ...mapColumns(boxes, (column) => takeRows(column, rows)), length: rows.length };
}
