import type { Column } from '../../numerics/columns';
import { RADIANS_PER_DEGREE } from '../../numerics/degrees';
import type { NamedChannel } from '../../sensors/channel';
import type { PixelField } from '../../swath/swath';

export interface SampledChannel extends NamedChannel {
  tbK: Column;
  eiaDeg: Column;
}

/** Some pixels of one sensor, before any screening. */
export interface PixelSample {
  instrument?: string;
  timeMs: Column;
  latDeg: Column;
  lonDeg: Column;
  flags: Column;
  channels: SampledChannel[];
  fields: Partial<Record<PixelField, Column>>;
}

export type DoubtKind =
  | 'swapped'
  | 'stuck'
  | 'copied'
  | 'elevation'
  | 'angle'
  | 'radians'
  | 'centimetres'
  | 'frequency'
  | 'borrowed';

/** Something that was read and is hard to believe. */
export interface Doubt {
  kind: DoubtKind;
  /** What was seen, and what it suggests. */
  text: string;
  channels: string[];
}

/** Below this many pixels, chance can look like a fault. */
export const LEAST_PIXELS = 20;

/** The SST given, or else a zonal mean that is good to about 5 K. */
export function roughSstC({ fields, latDeg }: PixelSample, row: number): number {
  const givenC = fields.sstC?.[row] ?? NaN;
  return Number.isNaN(givenC) ? 30 * Math.cos(latDeg[row] * RADIANS_PER_DEGREE) ** 2 - 2 : givenC;
}
