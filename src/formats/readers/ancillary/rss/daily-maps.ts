import { DAY_MS } from '../../../../science/numerics/durations';
import { findInstrument } from '../../../../science/sensors/catalogue';
import { ANCILLARY_VARIABLES, type AncillaryVariable } from '../../../../science/state/ancillary';
import type { Grid } from '../../../../science/state/fields/field';
import { observeMaps, type PassMap } from '../../../../science/state/fields/observed-maps';
import { dayMs, likelyTime } from '../../calendar';
import { FileError } from '../../reader';
import type { Format } from '../../formats';
import type { OpenedSource } from '../opened-source';

/** Stored values above this are codes. */
export const HIGHEST_VALUE = 250;
const ICE_CODE = 252;

/** RSS numbers every instrument as if it flew on a DMSP satellite. */
const NUMBERED: [RegExp, string][] = [
  [/^f(08|1[01345])_/i, 'SSM/I'],
  [/^f1[6-9]_/i, 'SSMIS'],
  [/^f12_/i, 'TMI'],
  [/^f32_/i, 'AMSR-E'],
  [/^f34_/i, 'AMSR2'],
  [/^f35_/i, 'GMI'],
];

export function rssInstrument(name: string): string | undefined {
  const base = name.replace(/^.*\//, '');
  return findInstrument(base)?.name ?? NUMBERED.find(([pattern]) => pattern.test(base))?.[1];
}

/** The day in the first of these texts that has one. */
export function rssDayMs(...texts: (string | undefined)[]): number {
  for (const text of texts) {
    const [, year, month, day] = /(?<!\d)(\d{4})-?(\d\d)-?(\d\d)(?!\d)(?!.*\/)/.exec(text ?? '') ?? [];
    const timeMs = likelyTime(dayMs(Number(year), Number(month), Number(day)));
    if (!Number.isNaN(timeMs)) return timeMs;
  }
  throw new FileError(
    'Nothing in this RSS map says which day it is. Give it back its name, such as f35_20200102v8.2.gz.',
  );
}

export function notDaily(): FileError {
  return new FileError(
    'This RSS map is a 3-day, weekly or monthly mean, with no time for each cell. Download the daily maps.',
  );
}

/** Works out the meaning of each of the 256 bytes once, for a map of a million. */
export function mapBytes(stored: ArrayLike<number>, meaning: (byte: number) => number): Float32Array {
  const meanings = new Float32Array(256).map((_, byte) => meaning(byte));
  const values = new Float32Array(stored.length);
  for (let cell = 0; cell < values.length; cell++) values[cell] = meanings[stored[cell]];
  return values;
}

/** From the codes in a map of stored values. */
export function iceFrom(stored: ArrayLike<number>): Float32Array {
  return mapBytes(stored, (byte) => (byte === ICE_CODE ? 1 : byte <= HIGHEST_VALUE ? 0 : NaN));
}

interface DailyMaps {
  format: Format;
  grid: Grid;
  startMs: number;
  instrument?: string;
  variables: AncillaryVariable[];
  passes(): Promise<PassMap[]>;
}

export function describeDailyMaps({
  format,
  grid,
  startMs,
  instrument,
  variables,
  passes,
}: DailyMaps): OpenedSource {
  const hasValue = ({ values }: PassMap): boolean =>
    [values.windMs, values.vapourMm, values.sstC, values.cloudMm, values.rainMmh].some((map) =>
      map?.some(Number.isFinite),
    );
  return {
    format,
    index: {
      variables: ANCILLARY_VARIABLES.filter((variable) => variables.includes(variable)),
      startMs,
      endMs: startMs + DAY_MS,
      retrievedFrom: instrument,
    },
    source: {
      kind: 'observations',
      observe: async (points) => observeMaps(grid, startMs, await passes(), points),
    },
    warnings: instrument
      ? []
      : ['Nothing says which instrument made this map. Make sure that it is not the target.'],
    check: async () => {
      if (!(await passes()).some(hasValue))
        throw new FileError('Every cell of this map is missing. Download another day.', 'empty');
    },
  };
}
