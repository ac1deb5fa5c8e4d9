import { MINUTE_MS } from '../numerics/durations';
import { toLatLon, type Vector } from '../numerics/sphere';
import { nadirVector, type OrbitPoint } from '../orbits/orbit';
import { scanArc, scanFrame, swathKm, type Scanner } from '../orbits/scan';

/** Lines for a flat map, with NaN between them. */
export interface Lines {
  lonDeg: number[];
  latDeg: number[];
}

export interface SwathOutline {
  now: OrbitPoint;
  track: Lines;
  /** Both edges of the swath, and some of its scans. */
  swath: Lines;
  swathKm: number;
}

const STEP_MS = 20_000;
const POINTS_PER_SCAN = 13;

/** Breaks each line where it passes the 180th meridian. */
function onMap(lines: Vector[][]): Lines {
  const drawn: Lines = { lonDeg: [], latDeg: [] };
  const add = (lonDeg: number, latDeg: number): void => {
    drawn.lonDeg.push(lonDeg);
    drawn.latDeg.push(latDeg);
  };
  for (const line of lines) {
    for (const { latDeg, lonDeg } of line.map(toLatLon)) {
      if (Math.abs(lonDeg - drawn.lonDeg[drawn.lonDeg.length - 1]) > 180) add(NaN, NaN);
      add(lonDeg, latDeg);
    }
    add(NaN, NaN);
  }
  return drawn;
}

/** The track and swath from `minutes` before the time to as long after. */
export function swathOutline(scanner: Scanner, timeMs: number, minutes: number): SwathOutline {
  const steps = Math.ceil((minutes * MINUTE_MS) / STEP_MS);
  const timesMs = Array.from({ length: 2 * steps + 1 }, (_, i) => timeMs + (i - steps) * STEP_MS);
  const scans = timesMs.map((ms) => scanArc(scanFrame(scanner, ms), scanner.scan, POINTS_PER_SCAN));
  const edges = [0, POINTS_PER_SCAN - 1].map((end) => scans.map((scan) => scan[end]));
  const now = scanner.orbit.at(timeMs);
  return {
    now,
    track: onMap([timesMs.map((ms) => nadirVector(scanner.orbit, ms))]),
    swath: onMap([...edges, ...scans.filter((_, i) => i % 2 === 0)]),
    swathKm: swathKm(now.altitudeKm, scanner.scan),
  };
}
