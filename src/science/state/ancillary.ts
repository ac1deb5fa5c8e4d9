import type { Column } from '../numerics/columns';
import type { Profile } from '../physics/scenes';

export const ANCILLARY_VARIABLES = [
  'sstC',
  'windMs',
  'windEastMs',
  'windNorthMs',
  'vapourMm',
  'cloudMm',
  'rainMmh',
  'salinity',
  'airTempK',
  'pressureHpa',
  'landFraction',
  'iceFraction',
] as const;
export type AncillaryVariable = (typeof ANCILLARY_VARIABLES)[number];

export type Area = Record<'southDeg' | 'northDeg' | 'westDeg' | 'eastDeg', number>;

/** What an ancillary file holds, found without decoding it. Plain JSON: it is stored with the file. */
export interface AncillaryIndex {
  variables: (AncillaryVariable | 'profiles')[];
  /** The first and last valid time; absent for a climatology. */
  startMs?: number;
  endMs?: number;
  /** Long stretches between those in which it has no field. */
  gaps?: [startMs: number, endMs: number][];
  /** Its maps are means over days or months, which reach no further than those. */
  isMean?: boolean;
  /** The calendar months of a climatology, from 1. */
  months?: number[];
  /** The bounds of its grids. */
  area?: Area;
  /** The fields in it that are not used. */
  ignored?: string[];
  /** The instrument from whose Tb the fields were retrieved, by its catalogue name. */
  retrievedFrom?: string;
  /** Its profiles belong to the rows of a table, not to a time and place. */
  joinedById?: boolean;
}

export interface SamplePoints {
  timeMs: Column;
  latDeg: Column;
  lonDeg: Column;
  /** The `id` of the table row behind each point, for profiles that are joined by it. */
  rowId?: Column;
  /** The half-width of the area that each point stands for; 0 if absent. */
  radiusKm?: number;
}

export interface AncillarySample {
  /** NaN where no file applies. */
  values: Partial<Record<AncillaryVariable, Float64Array>>;
  profiles?: (Profile | undefined)[];
  /** How many points each file served, for each variable. */
  coverage: { variable: AncillaryVariable | 'profiles'; fileId: string; fileName: string; points: number }[];
  /** Files that were left unused, such as one for the wrong day, and why. */
  warnings: string[];
}
