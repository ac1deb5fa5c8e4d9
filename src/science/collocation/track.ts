import { MINUTE_MS } from '../numerics/durations';
import { KM_PER_DEGREE, wrapLongitude } from '../numerics/degrees';
import { longitudeReachDeg } from '../numerics/sphere';
import type { ScanRange, SwathGeometry } from '../swath/swath';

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
type Segment = Record<keyof Track, number>;

export interface Tolerance {
  maxMinutes: number;
  maxKm: number;
}

/** Scans of the two sensors that may hold pairs. */
export interface Meeting {
  reference: ScanRange;
  target: ScanRange;
}

const SEGMENT_MS = 12_000;
const MAX_SEGMENTS_PER_MEETING = 60;

/** Undefined if no pixel of these scans has a time and a place. */
function boundScans(
  { scanTimeMs, scanStart, latDeg, lonDeg }: SwathGeometry,
  startScan: number,
  endScan: number,
): Segment | undefined {
  let southDeg = 90;
  let northDeg = -90;
  let startMs = Infinity;
  let endMs = -Infinity;
  // Longitudes are measured from the first pixel, so the 180th meridian is no edge.
  let originDeg = NaN;
  let westDeg = 0;
  let eastDeg = 0;
  for (let scan = startScan; scan < endScan; scan++) {
    const timeMs = scanTimeMs[scan];
    for (let pixel = scanStart[scan], end = scanStart[scan + 1]; pixel < end; pixel++) {
      const lat = latDeg[pixel];
      const lon = lonDeg[pixel];
      if (Number.isNaN(lat + lon + timeMs)) continue;
      if (Number.isNaN(originDeg)) originDeg = lon;
      const offsetDeg = wrapLongitude(lon - originDeg);
      if (offsetDeg < westDeg) westDeg = offsetDeg;
      if (offsetDeg > eastDeg) eastDeg = offsetDeg;
      if (lat < southDeg) southDeg = lat;
      if (lat > northDeg) northDeg = lat;
      if (timeMs < startMs) startMs = timeMs;
      if (timeMs > endMs) endMs = timeMs;
    }
  }
  if (Number.isNaN(originDeg)) return undefined;
  const middleDeg = originDeg + (westDeg + eastDeg) / 2;
  const halfWidthDeg = (eastDeg - westDeg) / 2;
  return { startScan, endScan, startMs, endMs, southDeg, northDeg, lonDeg: middleDeg, halfWidthDeg };
}

/** `firstScan` is the place of this geometry in its file. */
export function trackOf(geometry: SwathGeometry, firstScan = 0): Track {
  const { scanTimeMs } = geometry;
  const segments: Segment[] = [];
  for (let start = 0, end = 1; start < scanTimeMs.length; start = end++) {
    while (end < scanTimeMs.length && Math.abs(scanTimeMs[end] - scanTimeMs[start]) < SEGMENT_MS) end++;
    const segment = boundScans(geometry, start, end);
    if (segment) segments.push({ ...segment, startScan: firstScan + start, endScan: firstScan + end });
  }
  return Object.fromEntries(
    TRACK_COLUMNS.map((name) => [name, new Float64Array(segments.map((segment) => segment[name]))]),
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
  const partners = new Map<number, number[]>();
  for (let i = 0; i < reference.startMs.length; i++) {
    const near: number[] = [];
    for (let j = 0; j < target.startMs.length; j++)
      if (timeGapMs(reference, i, target, j) <= maxMs && mayTouch(reference, i, target, j, maxKm))
        near.push(j);
    if (near.length > 0) partners.set(i, near);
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
