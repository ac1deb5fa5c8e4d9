import { hasLand } from '../collocation/land-mask';
import { DEFAULT_SCREENS } from '../collocation/screen-settings';
import { DAY_MS, MINUTE_MS } from '../numerics/durations';
import { dot, toLatLon, unitVector, type Vector } from '../numerics/sphere';
import { overlaps, type Overlap } from '../orbits/overlap';
import { scanArc, scanFrame, type Scanner } from '../orbits/scan';
import { splitSpan, type TimeSpan } from '../orbits/spans';
import type { Search } from './options';

/** Two swaths over the same ground within the time window. Swaths can meet where the ground tracks do not cross. */
export interface Meeting extends Overlap {
  /** The middle of the shared ground, when `a` scans it, and how long before or after that `b` does. */
  timeMs: number;
  latDeg: number;
  lonDeg: number;
  minutesApart: number;
  /** Of 1°, seen by both; and of those, the ones clear of land and ice. */
  boxes: number;
  oceanBoxes: number;
}

/** Samples some 35 km apart, along the track and along the scan. */
const SCAN_STEP_MS = 5000;
const POINTS_PER_SCAN = 48;
/** Parallel orbits overlap for hours. Pieces this long never see one place twice. */
const LONGEST_MEETING_MS = 25 * MINUTE_MS;

interface Box {
  southDeg: number;
  westDeg: number;
}

const boxKey = (latDeg: number, lonDeg: number): number =>
  360 * Math.min(179, Math.floor(latDeg + 90)) + (Math.floor(lonDeg + 180) % 360);
const boxOf = (key: number): Box => ({ southDeg: Math.floor(key / 360) - 90, westDeg: (key % 360) - 180 });

/** For each box that the scanner sees in the span, the times at which it does, in order. */
function boxesSeen(scanner: Scanner, { startMs, endMs }: TimeSpan): Map<number, number[]> {
  const seen = new Map<number, number[]>();
  for (let timeMs = startMs; timeMs < endMs; timeMs += SCAN_STEP_MS) {
    for (const point of scanArc(scanFrame(scanner, timeMs), scanner.scan, POINTS_PER_SCAN)) {
      const { latDeg, lonDeg } = toLatLon(point);
      const times = seen.get(boxKey(latDeg, lonDeg));
      if (!times) seen.set(boxKey(latDeg, lonDeg), [timeMs]);
      else if (times[times.length - 1] !== timeMs) times.push(timeMs);
    }
  }
  return seen;
}

function isOpenOcean({ southDeg, westDeg }: Box, iceLatitudeDeg: number): boolean {
  const isFrozen = Math.abs(southDeg + 0.5) > iceLatitudeDeg;
  return !isFrozen && !hasLand(southDeg, southDeg + 1, westDeg, westDeg + 1, DEFAULT_SCREENS.coastKm);
}

function spanOf(timesMs: number[]): TimeSpan {
  return {
    startMs: timesMs.reduce((a, b) => Math.min(a, b)),
    endMs: timesMs.reduce((a, b) => Math.max(a, b)) + SCAN_STEP_MS,
  };
}

function meetingOf(first: Map<number, number[]>, second: Map<number, number[]>, search: Search): Meeting[] {
  const shared = [...first].flatMap(([key, times]) => {
    const aMs = times[times.length >> 1];
    const bMs = second
      .get(key)
      ?.reduce((best, ms) => (Math.abs(ms - aMs) < Math.abs(best - aMs) ? ms : best));
    if (bMs === undefined || Math.abs(bMs - aMs) > search.maxMinutes * MINUTE_MS) return [];
    const box = boxOf(key);
    return [{ box, aMs, bMs, centre: unitVector(box.southDeg + 0.5, box.westDeg + 0.5) }];
  });
  if (shared.length === 0) return [];
  const sum = [0, 1, 2].map((axis) =>
    shared.reduce((total, { centre }) => total + centre[axis], 0),
  ) as Vector;
  const middle = shared.reduce((best, each) => (dot(each.centre, sum) > dot(best.centre, sum) ? each : best));
  const meeting = {
    a: spanOf(shared.map(({ aMs }) => aMs)),
    b: spanOf(shared.map(({ bMs }) => bMs)),
    timeMs: middle.aMs,
    latDeg: middle.box.southDeg + 0.5,
    lonDeg: middle.box.westDeg + 0.5,
    minutesApart: Math.abs(middle.bMs - middle.aMs) / MINUTE_MS,
    boxes: shared.length,
    oceanBoxes: shared.filter(({ box }) => isOpenOcean(box, search.iceLatitudeDeg)).length,
  };
  return [meeting];
}

/** An overlap that a day's end cut in two is made whole again. */
function overlapsByDay(a: Scanner, b: Scanner, span: TimeSpan, maxMinutes: number): Overlap[] {
  const whole: Overlap[] = [];
  for (const part of splitSpan(span, DAY_MS).flatMap((day) => overlaps(a, b, day, maxMinutes))) {
    const last = whole.at(-1);
    if (last?.a.endMs !== part.a.startMs) whole.push(part);
    else [last.a.endMs, last.b.endMs] = [part.a.endMs, Math.max(last.b.endMs, part.b.endMs)];
  }
  return whole;
}

/** The meetings in which `a` scans during `span`, in order of time. */
export function swathMeetings(
  a: Scanner,
  b: Scanner,
  span: TimeSpan,
  search: Search,
  progress?: (fraction: number) => void,
): Meeting[] {
  const windowMs = search.maxMinutes * MINUTE_MS + SCAN_STEP_MS;
  return overlapsByDay(a, b, span, search.maxMinutes).flatMap((overlap) => {
    progress?.((overlap.a.startMs - span.startMs) / (span.endMs - span.startMs));
    return splitSpan(overlap.a, LONGEST_MEETING_MS).flatMap((piece) => {
      const startMs = Math.max(overlap.b.startMs, piece.startMs - windowMs);
      const endMs = Math.min(overlap.b.endMs, piece.endMs + windowMs);
      return meetingOf(boxesSeen(a, piece), boxesSeen(b, { startMs, endMs }), search);
    });
  });
}
