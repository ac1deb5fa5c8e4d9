import { EARTH_RADIUS_KM, KM_PER_DEGREE, RADIANS_PER_DEGREE } from '../numerics/degrees';
import { MINUTE_MS } from '../numerics/durations';
import { dot, longitudeReachDeg, toLatLon, type Vector } from '../numerics/sphere';
import { inRegion, type Region } from './region';
import { reachRadians, scanFrame, swathKm, type Scanner } from './scan';
import { mergeSpans, type TimeSpan } from './spans';

/** The times, for each scanner, in which their swaths may share ground. */
export interface Overlap {
  a: TimeSpan;
  b: TimeSpan;
}

const STEP_MS = 15_000;
/** More than a low orbit covers in one step. */
const STEP_KM = 120;

/** Discs that hold each scan's arc: their centres, a step apart, and their common radius. */
function scanDiscs(
  scanner: Scanner,
  startMs: number,
  count: number,
): { centres: Vector[]; radiusKm: number } {
  const { altitudeKm } = scanner.orbit.at(startMs);
  const reach = reachRadians(altitudeKm, scanner.scan.eiaDeg);
  const halfArcDeg = Math.min(90, scanner.scan.arcDeg / 2);
  // The centre is the middle of the chord between the arc's ends.
  const centres = Array.from({ length: count }, (_, step): Vector => {
    const frame = scanFrame(scanner, startMs + step * STEP_MS);
    const [left, right] = [frame.look(-halfArcDeg), frame.look(halfArcDeg)];
    const length = Math.hypot(left[0] + right[0], left[1] + right[1], left[2] + right[2]);
    return [(left[0] + right[0]) / length, (left[1] + right[1]) / length, (left[2] + right[2]) / length];
  });
  const bulgeKm = EARTH_RADIUS_KM * reach * (1 - Math.cos(halfArcDeg * RADIANS_PER_DEGREE));
  return { centres, radiusKm: Math.max(bulgeKm, swathKm(altitudeKm, scanner.scan) / 2) };
}

/** Every meeting in which `a` scans during `span`. It errs on the wide side, so no shared pixel is lost. */
export function overlaps(a: Scanner, b: Scanner, span: TimeSpan, maxMinutes: number): Overlap[] {
  const count = Math.ceil((span.endMs - span.startMs) / STEP_MS) + 1;
  const slack = Math.ceil((maxMinutes * MINUTE_MS) / STEP_MS);
  const first = scanDiscs(a, span.startMs, count);
  const second = scanDiscs(b, span.startMs - slack * STEP_MS, count + 2 * slack);
  const nearCos = Math.cos((first.radiusKm + second.radiusKm + STEP_KM) / EARTH_RADIUS_KM);
  const timeMs = (step: number): number => span.startMs + step * STEP_MS;
  const found: Overlap[] = [];
  let open: Overlap | undefined;
  for (let i = 0; i < count; i++) {
    let [earliest, latest] = [Infinity, -Infinity];
    for (let j = i; j <= i + 2 * slack; j++) {
      if (dot(first.centres[i], second.centres[j]) < nearCos) continue;
      earliest = Math.min(earliest, j - slack);
      latest = j - slack;
    }
    if (earliest > latest) {
      open = undefined;
      continue;
    }
    if (!open) {
      const startMs = Math.max(span.startMs, timeMs(i - 0.5));
      found.push((open = { a: { startMs, endMs: startMs }, b: { startMs: Infinity, endMs: -Infinity } }));
    }
    open.a.endMs = Math.min(span.endMs, timeMs(i + 0.5));
    open.b.startMs = Math.min(open.b.startMs, timeMs(earliest - 1));
    open.b.endMs = Math.max(open.b.endMs, timeMs(latest + 1));
  }
  return found;
}

/** The parts of `span` in which a scan may touch the region. */
export function timesOver(region: Region, scanner: Scanner, span: TimeSpan): TimeSpan[] {
  const count = Math.ceil((span.endMs - span.startMs) / STEP_MS) + 1;
  const { centres, radiusKm } = scanDiscs(scanner, span.startMs, count);
  const marginKm = radiusKm + STEP_KM / 2;
  const isNear = (centre: Vector): boolean => {
    const { latDeg, lonDeg } = toLatLon(centre);
    return inRegion(region, latDeg, lonDeg, marginKm / KM_PER_DEGREE, longitudeReachDeg(latDeg, marginKm));
  };
  const around = (step: number): TimeSpan => ({
    startMs: Math.max(span.startMs, span.startMs + (step - 0.5) * STEP_MS),
    endMs: Math.min(span.endMs, span.startMs + (step + 0.5) * STEP_MS),
  });
  return mergeSpans(centres.flatMap((centre, step) => (isNear(centre) ? around(step) : [])));
}
