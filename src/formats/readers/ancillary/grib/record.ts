import type { Grid, Validity } from '../../../../science/state/fields/field';
import { damagedGrib } from './octets';

/** One field of a GRIB file, described but not decoded. */
export interface GribRecord {
  edition: 1 | 2;
  centre: number;
  /** Discipline, category and number in edition 2; table and number in edition 1. */
  code: number[];
  levelType: number;
  /** In hPa on pressure levels, otherwise in the level type's own unit. */
  level: number;
  /** Absent for an accumulation, an extreme or anything else that is not a state. */
  validity?: Validity;
  leadMs: number;
  member: number;
  /** Throws if the grid or the packing is of a kind that is not read. */
  grid(): Grid;
  /** Rows of latitude, in the order of `grid`; NaN where the bitmap has a gap. */
  decode(): Promise<Float32Array>;
}

export const PRESSURE_LEVEL = 100;

/** Minutes in the forecast time units that the editions share. */
const UNIT_MINUTES: Record<number, number> = { 0: 1, 1: 60, 2: 1440, 10: 180, 11: 360, 12: 720 };

/** NaN for months, years and unknown units. */
export function durationMs(count: number, unit: number, edition: 1 | 2): number {
  const own: Record<number, number> = edition === 1 ? { 13: 15, 14: 30, 254: 1 / 60 } : { 13: 1 / 60 };
  return count === 0 ? 0 : Math.round(count * (UNIT_MINUTES[unit] ?? own[unit] ?? NaN) * 60_000);
}

export function calendarMs(year: number, [month, day, hour, minute]: number[]): number {
  if (
    year < 1800 ||
    year > 2300 ||
    month < 1 ||
    month > 12 ||
    day < 1 ||
    day > 31 ||
    hour > 24 ||
    minute > 59
  ) {
    throw damagedGrib('a message has an impossible date');
  }
  return Date.UTC(year, month - 1, day, hour, minute);
}
