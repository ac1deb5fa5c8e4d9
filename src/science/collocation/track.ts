import { MINUTE_MS } from '../numerics/durations';
import { KM_PER_DEGREE, wrapLongitude } from '../numerics/degrees';
import { longitudeReachDeg } from '../numerics/sphere';
import type { ScanRange, SwathGeometry } from '../swath/swath';
import { boundSegments, closeSegments } from './track.generated';

const TRACK_COLUMNS = [
  'startScan',
  'endScan',
  'startMs',
  'endMs',
  'southDeg',
  'northDeg',
  'lonDeg',
  'halfWidthDeg',
] as const;

/** A swath in short segments, each with its span in time and a rectangle that holds its pixels. */
export type Track = Record<(typeof TRACK_COLUMNS)[number], Float64Array>;

export interface Tolerance {
  maxMinutes: number;
  maxKm: number;
}

/** Scans of the two sensors that may hold pairs. */
export interface Meeting {
  reference: ScanRange;
  target: ScanRange;
}

const MAX_SEGMENTS_PER_MEETING = 60;

/** `firstScan` is the place of this geometry in its file. */
export function trackOf({ scanTimeMs, scanStart, latDeg, lonDeg }: SwathGeometry, firstScan = 0): Track {
  const segments = boundSegments(scanTimeMs, scanStart, latDeg, lonDeg, firstScan);
  return Object.fromEntries(
    TRACK_COLUMNS.map((name, column) => [
      name,
      segments.filter((_, at) => at % TRACK_COLUMNS.length === column),
    ]),
  ) as Track;
}

/** 0 where the two segments overlap in time. */
export function timeGapMs(a: Track, i: number, b: Track, j: number): number {
  return Math.max(0, a.startMs[i] - b.endMs[j], b.startMs[j] - a.endMs[i]);
}

/** False only if no pixel of one segment can be within `maxKm` of a pixel of the other. */
export function mayTouch(a: Track, i: number, b: Track, j: number, maxKm: number): boolean {
  if (Math.max(a.southDeg[i] - b.northDeg[j], b.southDeg[j] - a.northDeg[i]) > maxKm / KM_PER_DEGREE)
    return false;
  const gapDeg = Math.abs(wrapLongitude(a.lonDeg[i] - b.lonDeg[j])) - a.halfWidthDeg[i] - b.halfWidthDeg[j];
  return gapDeg <= longitudeReachDeg(Math.max(-a.southDeg[i], a.northDeg[i]), maxKm);
}

/** For each reference segment that has any, the target's segments that may hold partners. */
function segmentsNear(
  reference: Track,
  target: Track,
  { maxMinutes, maxKm }: Tolerance,
): Map<number, number[]> {
  const maxMs = maxMinutes * MINUTE_MS;
  const close = closeSegments(
    ...([reference.startMs, reference.endMs, reference.southDeg, reference.northDeg] as const),
    ...([target.startMs, target.endMs, target.southDeg, target.northDeg] as const),
    maxMs,
    maxKm / KM_PER_DEGREE,
  );
  const partners = new Map<number, number[]>();
  for (let at = 0; at < close.length; at += 2) {
    const [i, j] = [close[at], close[at + 1]];
    if (!mayTouch(reference, i, target, j, maxKm)) continue;
    if (!partners.has(i)) partners.set(i, []);
    partners.get(i)?.push(j);
  }
  return partners;
}

/** Joins segments, given in rising order, that follow one another. */
function runsOf(segments: number[], maxLength = Infinity): number[][] {
  const runs: number[][] = [];
  for (const segment of segments) {
    const run = runs.at(-1);
    if (run && run[run.length - 1] === segment - 1 && run.length < maxLength) run.push(segment);
    else runs.push([segment]);
  }
  return runs;
}

/** Every pair lies in one of these. A reference scan can be in several, when two passes come near it. */
export function findMeetings(reference: Track, target: Track, tolerance: Tolerance): Meeting[] {
  const partners = segmentsNear(reference, target, tolerance);
  const scansOf = (track: Track, run: number[]): ScanRange => ({
    start: track.startScan[run[0]],
    end: track.endScan[run[run.length - 1]],
  });
  return runsOf([...partners.keys()], MAX_SEGMENTS_PER_MEETING).flatMap((run) => {
    const near = [...new Set(run.flatMap((i) => partners.get(i) ?? []))].sort((a, b) => a - b);
    return runsOf(near).map((targetRun) => ({
      reference: scansOf(reference, run),
      target: scansOf(target, targetRun),
    }));
  });
}
