/** A correction as plain tables, which need nothing but linear interpolation. */

import type { Column } from '../../numerics/columns';
import { RADIANS_PER_DEGREE } from '../../numerics/degrees';

export const TABLE_AXES = {
  sceneTb: { label: 'Observed by the target', unit: 'K' },
  scanPosition: { label: 'Scan position', unit: 'pixel' },
  pass: { label: 'Target’s pass', unit: '' },
  orbitPhase: { label: 'Orbit phase from midnight', unit: '°' },
  latitude: { label: 'Latitude', unit: '°' },
  sunElevation: { label: 'Sun’s elevation below the spacecraft', unit: '°' },
  beta: { label: 'Sun’s beta angle', unit: '°' },
  time: { label: 'Time', unit: 'UTC' },
} as const;
export type TableAxis = keyof typeof TABLE_AXES;

/** Kelvins to add along one axis: linear between the points, which rise, and constant beyond the ends. */
export interface CorrectionTable {
  by: TableAxis;
  at: number[];
  deltaK: number[];
}

/** The correction is the sum of the tables. That by `sceneTb` holds the offset. */
export interface ChannelCorrection {
  channel: string;
  /** The Tb within which it was measured. */
  rangeK: [number, number];
  tables: CorrectionTable[];
}

/** Where and how pixels or boxes were seen. An axis that the file cannot give is absent. */
export type Circumstances = Partial<Record<TableAxis, Column>>;

/** 0 where the place on the axis is unknown. */
export function tableAt({ at, deltaK }: Pick<CorrectionTable, 'at' | 'deltaK'>, x: number): number {
  if (Number.isNaN(x)) return 0;
  let [low, high] = [0, at.length - 1];
  if (x <= at[low]) return deltaK[low];
  if (x >= at[high]) return deltaK[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (at[middle] > x) high = middle;
    else low = middle;
  }
  return deltaK[low] + ((deltaK[high] - deltaK[low]) * (x - at[low])) / (at[high] - at[low]);
}

export function sumOfTables(tables: CorrectionTable[], seen: Circumstances, length: number): Float64Array {
  const sumsK = new Float64Array(length);
  for (const table of tables) {
    const values = seen[table.by];
    if (values) for (let row = 0; row < length; row++) sumsK[row] += tableAt(table, values[row]);
  }
  return sumsK;
}

/** One table for each axis. */
export function mergeTables(tables: CorrectionTable[]): CorrectionTable[] {
  return [...new Set(tables.map(({ by }) => by))].map((by) => {
    const parts = tables.filter((table) => table.by === by);
    const at = [...new Set(parts.flatMap((table) => table.at))].sort((a, b) => a - b);
    return { by, at, deltaK: at.map((x) => parts.reduce((sum, table) => sum + tableAt(table, x), 0)) };
  });
}

export function sunElevationsDeg(orbitPhaseDeg: Column, betaDeg: Column): Float64Array {
  return Float64Array.from(orbitPhaseDeg, (phaseDeg, row) => {
    const sine = -Math.cos(betaDeg[row] * RADIANS_PER_DEGREE) * Math.cos(phaseDeg * RADIANS_PER_DEGREE);
    return Math.asin(sine) / RADIANS_PER_DEGREE;
  });
}

export function peakToPeak(values: number[]): number {
  return Math.max(...values) - Math.min(...values);
}
