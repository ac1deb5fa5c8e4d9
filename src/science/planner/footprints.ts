import { MINUTE_MS } from '../numerics/durations';
import { EARTH_RADIUS_KM } from '../numerics/degrees';
import { dot, unitVector, type Vector } from '../numerics/sphere';
import { scanArc, scanFrame } from '../orbits/scan';
import type { TimeSpan } from '../orbits/spans';
import type { Satellite } from './satellite';

/** A half-power ellipse, in km east and north of a place. */
export interface Footprint {
  timeMs: number;
  centreKm: [east: number, north: number];
  eastKm: number[];
  northKm: number[];
}

export const FOOTPRINT_REACH_KM = 45;
const CORNERS = 24;
/** A swath may pass the place a little before or after the span of the whole meeting. */
const MARGIN_MS = MINUTE_MS;

/** The footprints near 37 GHz that fall around a place during a span. */
export function footprintsAround(
  satellite: Satellite,
  latDeg: number,
  lonDeg: number,
  span: TimeSpan,
): Footprint[] {
  const [up, east, north] = [
    unitVector(latDeg, lonDeg),
    unitVector(0, lonDeg + 90),
    unitVector(latDeg + 90, lonDeg),
  ];
  const flatKm = (point: Vector): [number, number] => [
    EARTH_RADIUS_KM * dot(point, east),
    EARTH_RADIUS_KM * dot(point, north),
  ];
  const { scan, footprintKm } = satellite;
  const angles = Array.from({ length: CORNERS + 1 }, (_, i) => (2 * Math.PI * i) / CORNERS);
  const found: Footprint[] = [];
  for (
    let timeMs = span.startMs - MARGIN_MS;
    timeMs < span.endMs + MARGIN_MS;
    timeMs += 1000 * scan.periodS
  ) {
    const frame = scanFrame(satellite, timeMs);
    const nadirKm = flatKm(unitVector(frame.latDeg, frame.lonDeg));
    for (const pixel of scanArc(frame, scan, scan.pixels)) {
      const centreKm = flatKm(pixel);
      if (dot(pixel, up) < 0 || Math.max(...centreKm.map(Math.abs)) > FOOTPRINT_REACH_KM) continue;
      // The long axis lies along the look.
      const look = Math.atan2(centreKm[1] - nadirKm[1], centreKm[0] - nadirKm[0]);
      const alongKm = angles.map((angle) => (footprintKm[1] / 2) * Math.cos(angle));
      const acrossKm = angles.map((angle) => (footprintKm[0] / 2) * Math.sin(angle));
      found.push({
        timeMs,
        centreKm,
        eastKm: alongKm.map((km, i) => centreKm[0] + km * Math.cos(look) - acrossKm[i] * Math.sin(look)),
        northKm: alongKm.map((km, i) => centreKm[1] + km * Math.sin(look) + acrossKm[i] * Math.cos(look)),
      });
    }
  }
  return found;
}

export function nearestFootprint(
  footprints: Footprint[],
  [eastKm, northKm]: [number, number],
): Footprint | undefined {
  const distanceKm = ({ centreKm }: Footprint): number =>
    Math.hypot(centreKm[0] - eastKm, centreKm[1] - northKm);
  return footprints.toSorted((one, other) => distanceKm(one) - distanceKm(other)).at(0);
}
