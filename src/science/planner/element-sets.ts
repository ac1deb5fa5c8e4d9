import { alpha5ToNumber, eciToGeodetic, gstime, propagate, twoline2satrec, type SatRec } from 'satellite.js';
import { TiepointError } from '../errors';
import { RADIANS_PER_DEGREE } from '../numerics/degrees';
import { DAY_MS } from '../numerics/durations';
import type { Orbit } from '../orbits/orbit';
import type { TimeSpan } from '../orbits/spans';

export interface ElementSet {
  name: string;
  epochMs: number;
  lines: [string, string];
}

function epochMs(firstLine: string): number {
  const year = Number(firstLine.slice(18, 20));
  return Date.UTC(year + (year < 57 ? 2000 : 1900), 0, 0) + Number(firstLine.slice(20, 32)) * DAY_MS;
}

/** By catalogue number, in order of epoch. Each text has three lines to a set, as the reader leaves it. */
export function elementSets(texts: string[]): Map<number, ElementSet[]> {
  const sets = new Map<number, ElementSet[]>();
  for (const lines of texts.map((text) => text.split('\n'))) {
    for (let i = 0; i + 2 < lines.length; i += 3) {
      const number = alpha5ToNumber(lines[i + 1].slice(2, 7));
      const own = sets.get(number) ?? [];
      own.push({ name: lines[i], epochMs: epochMs(lines[i + 1]), lines: [lines[i + 1], lines[i + 2]] });
      sets.set(number, own);
    }
  }
  for (const own of sets.values()) own.sort((a, b) => a.epochMs - b.epochMs);
  return sets;
}

function nearestSet(sets: ElementSet[], timeMs: number): number {
  let [low, high] = [0, sets.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (2 * timeMs < sets[middle].epochMs + sets[middle + 1].epochMs) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The farthest that any moment of the span lies from an epoch. */
export function daysFromEpoch(sets: ElementSet[], { startMs, endMs }: TimeSpan): number {
  const midpoints = sets.slice(1).map((set, i) => (set.epochMs + sets[i].epochMs) / 2);
  const moments = [startMs, endMs, ...midpoints.filter((ms) => ms > startMs && ms < endMs)];
  return (
    moments.reduce((most, ms) => Math.max(most, Math.abs(ms - sets[nearestSet(sets, ms)].epochMs)), 0) /
    DAY_MS
  );
}

/** SGP4 from whichever set is nearest in time. Latitudes are geodetic. */
export function elementOrbit(sets: ElementSet[]): Orbit {
  const records: SatRec[] = [];
  return {
    at(timeMs) {
      const index = nearestSet(sets, timeMs);
      const date = new Date(timeMs);
      const state = propagate((records[index] ??= twoline2satrec(...sets[index].lines)), date);
      if (!state || !Number.isFinite(state.position.x)) {
        const [day, epoch] = [date, new Date(sets[index].epochMs)].map((time) =>
          time.toISOString().slice(0, 10),
        );
        throw new TiepointError(
          'unsuitable',
          `The elements of ${sets[index].name} from ${epoch} give no orbit on ${day}. Drop elements from nearer that day.`,
        );
      }
      const { latitude, longitude, height } = eciToGeodetic(state.position, gstime(date));
      return {
        latDeg: latitude / RADIANS_PER_DEGREE,
        lonDeg: longitude / RADIANS_PER_DEGREE,
        altitudeKm: height,
      };
    },
  };
}
