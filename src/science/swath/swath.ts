import type { NamedChannel, SensorIdentity } from '../sensors/channel';

/** Bits of `SwathBlock.flags`. A value that is simply bad is NaN instead. */
export const PixelFlag = { sunGlint: 1, interference: 2, caution: 4, rain: 8, land: 16, ice: 32 } as const;

/** Optional values that a file may give for each pixel. */
export const PIXEL_FIELDS = [
  'sstC',
  'windMs',
  'vapourMm',
  'cloudMm',
  'rainMmh',
  'airTempK',
  'pressureHpa',
  'windEastMs',
  'windNorthMs',
  'iceFraction',
] as const;
export type PixelField = (typeof PIXEL_FIELDS)[number];

/** Scans `start` to `end`, without `end`. */
export interface ScanRange {
  start: number;
  end: number;
}

/** Where and when a run of scans looked. A scan is a run of pixels that share one time. */
export interface SwathGeometry {
  /** Per scan, UTC. NaN where the file has no valid time. */
  scanTimeMs: Float64Array;
  /** Scan s holds pixels scanStart[s] to scanStart[s + 1]; the first entry is 0. */
  scanStart: Uint32Array;
  /** Per pixel; NaN where missing. Longitude is in [-180, 180]. */
  latDeg: Float32Array;
  lonDeg: Float32Array;
}

export interface SwathBlock extends SwathGeometry {
  /** Per scan: 1 ascending, 0 descending, NaN unknown. */
  ascending: Float32Array;
  /** Per scan: the point below the spacecraft. */
  spacecraft?: { latDeg: Float32Array; lonDeg: Float32Array };
  /** Per pixel: its place in the scan, from 0; NaN unknown. */
  scanPosition: Float32Array;
  flags: Uint8Array;
  /** [channel][pixel], in the order of the grid's channels. Fill and bad values are NaN. */
  tbK: Float32Array[];
  /** [channel][pixel]; NaN where the file gives none. Channels may share one array. */
  eiaDeg: Float32Array[];
  /** Per pixel: the direction in which the sensor looks, clockwise from north at the pixel. */
  lookAzimuthDeg?: Float32Array;
  fields: Partial<Record<PixelField, Float32Array>>;
  /** Per pixel: a table's `id` column, which joins it to a file of profiles. */
  rowId?: Float64Array;
}

/** Channels that share one set of positions, such as a PPS swath group. */
export interface GridInfo {
  name: string;
  channels: NamedChannel[];
  scanCount: number;
}

export interface SwathInfo {
  sensor: SensorIdentity;
  grids: GridInfo[];
  /** The orbit or granule number. */
  orbit?: number;
  /** False if the file gives no incidence angle for some channel. */
  hasAngles: boolean;
}

/** An open swath file. Reads decode only what they are asked for, and throw if that part is damaged. */
export interface SwathSource {
  info: SwathInfo;
  /** Set when the whole file is already decoded in memory: it is then stored as Arrow, not read again. */
  decoded?: SwathBlock[];
  scanTimesMs(grid: number): Promise<Float64Array>;
  geometry(grid: number, scans: ScanRange): Promise<SwathGeometry>;
  block(grid: number, scans: ScanRange): Promise<SwathBlock>;
  close(): void;
}
