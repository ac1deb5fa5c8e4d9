import { filled, type Column } from '../science/numerics/columns';
import type { Scenes } from '../science/physics/scenes';
import { sampleLoadedAncillary } from '../engine/files/sample-ancillary';
import { parseTime } from '../formats/readers/table/time-text';
import type { AncillarySample } from '../science/state/ancillary';

export interface StatePoints {
  /** ISO 8601, UTC unless it names a zone: one for all points, or one for each. */
  time: string | string[];
  latDeg: Column;
  lonDeg: Column;
  /** For profiles that are joined by the column `id`. */
  id?: Column;
}

export type State = Scenes & AncillarySample['values'] & Pick<AncillarySample, 'coverage' | 'warnings'>;

function numbers(name: string, column: Column, length = column?.length): Float64Array {
  const isNumbers =
    typeof column === 'object' && length >= 0 && Array.from(column).every((v) => typeof v === 'number');
  if (!isNumbers) throw new Error(`${name} must be an array of numbers.`);
  if (column.length !== length)
    throw new Error(`${name} has ${column.length} values and latDeg has ${length}. Give one for each point.`);
  return Float64Array.from(column);
}

function timesMs(time: StatePoints['time'], length: number): Float64Array {
  const parse = (text: unknown): number => {
    const timeMs = typeof text === 'string' ? parseTime(text, { offsetMs: 0 }) : NaN;
    if (!Number.isNaN(timeMs)) return timeMs;
    throw new Error(`time must be ISO 8601, such as '2011-10-11T00:00:00Z', not ${JSON.stringify(text)}.`);
  };
  return Array.isArray(time) ? numbers('time', time.map(parse), length) : filled(length, parse(time));
}

export async function stateAt(points: StatePoints): Promise<State> {
  const latDeg = numbers('latDeg', points.latDeg);
  const { length } = latDeg;
  const outside = latDeg.find((value) => Math.abs(value) > 90);
  if (outside !== undefined)
    throw new Error(`latDeg holds ${outside}. Latitudes run from -90 to 90; is it a longitude?`);
  const timeMs = timesMs(points.time, length);
  const lonDeg = numbers('lonDeg', points.lonDeg, length);
  const rowId = points.id === undefined ? undefined : numbers('id', points.id, length);
  const { values, ...rest } = await sampleLoadedAncillary({ timeMs, latDeg, lonDeg, rowId });
  const missing = (): Float64Array => filled(length, NaN);
  return {
    sstC: missing(),
    windMs: missing(),
    vapourMm: missing(),
    cloudMm: missing(),
    salinity: missing(),
    latDeg,
    month: timeMs.map((ms) => new Date(ms).getUTCMonth() + 1),
    ...values,
    ...rest,
  };
}
