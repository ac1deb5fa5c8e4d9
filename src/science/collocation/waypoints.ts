import { spreadRows } from '../numerics/columns';
import { distanceKm } from '../numerics/sphere';
import type { Track } from './track';

export type Waypoint = [timeMs: number, latDeg: number, lonDeg: number];

const WAYPOINTS = 8;
/** Fewer segments than this are scattered pixels rather than a track. */
const LEAST_SEGMENTS = 5;
/** A segment's middle says little where it spans a pole. */
const WIDEST_HALF_DEG = 30;

/** Ground speeds of low orbits, which hold until the track curves back round the globe. */
const SPEED_KM_PER_S = { least: 5, most: 8 };
const LONGEST_S = 2400;
/** A pixel may lie this far from the point below its spacecraft. */
const REACH_KM = 1500;

/** A few times and places that stand for a file's track. */
export function waypointsOf({ startMs, southDeg, northDeg, lonDeg, halfWidthDeg }: Track): Waypoint[] {
  if (startMs.length < LEAST_SEGMENTS) return [];
  return Array.from(spreadRows(startMs.length, WAYPOINTS))
    .filter((row) => halfWidthDeg[row] < WIDEST_HALF_DEG)
    .map((row) => [startMs[row], (southDeg[row] + northDeg[row]) / 2, lonDeg[row]]);
}

/** False if no one satellite could have been in these places at these times. */
export function couldBeOneSatellite(some: Waypoint[] = [], others: Waypoint[] = []): boolean {
  return some.every(([timeMs, latDeg, lonDeg]) =>
    others.every(([otherMs, otherLatDeg, otherLonDeg]) => {
      const seconds = Math.abs(timeMs - otherMs) / 1000;
      if (seconds > LONGEST_S) return true;
      const km = distanceKm(latDeg, lonDeg, otherLatDeg, otherLonDeg);
      return (
        km > SPEED_KM_PER_S.least * seconds - 2 * REACH_KM &&
        km < SPEED_KM_PER_S.most * seconds + 2 * REACH_KM
      );
    }),
  );
}
