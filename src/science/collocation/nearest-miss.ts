import { MINUTE_MS } from '../numerics/durations';
import { KM_PER_DEGREE, RADIANS_PER_DEGREE, wrapLongitude } from '../numerics/degrees';
import { mayTouch, timeGapMs, type Tolerance, type Track } from './track';

/** How near two tracks come, judged by their segments: neither figure can be beaten by their pixels. */
export interface Approach {
  /** The least time between passes over one place; Infinity if they share none. */
  minutes: number;
  /** The least distance within the time window; Infinity if they are never both observing. */
  km: number;
}

function gapKm(a: Track, i: number, b: Track, j: number): number {
  const northward =
    Math.max(0, a.southDeg[i] - b.northDeg[j], b.southDeg[j] - a.northDeg[i]) * RADIANS_PER_DEGREE;
  const apartDeg = Math.abs(wrapLongitude(a.lonDeg[i] - b.lonDeg[j])) - a.halfWidthDeg[i] - b.halfWidthDeg[j];
  const cosine = (track: Track, at: number): number =>
    Math.cos(Math.max(-track.southDeg[at], track.northDeg[at]) * RADIANS_PER_DEGREE);
  const haversine =
    Math.sin(northward / 2) ** 2 +
    cosine(a, i) * cosine(b, j) * Math.sin((Math.max(0, apartDeg) * RADIANS_PER_DEGREE) / 2) ** 2;
  return (2 * Math.asin(Math.min(1, Math.sqrt(haversine))) * KM_PER_DEGREE) / RADIANS_PER_DEGREE;
}

export function closestApproach(reference: Track, target: Track, { maxMinutes, maxKm }: Tolerance): Approach {
  const approach = { minutes: Infinity, km: Infinity };
  for (let i = 0; i < reference.startMs.length; i++) {
    for (let j = 0; j < target.startMs.length; j++) {
      const minutes = timeGapMs(reference, i, target, j) / MINUTE_MS;
      if (minutes < approach.minutes && mayTouch(reference, i, target, j, maxKm)) approach.minutes = minutes;
      if (minutes <= maxMinutes) approach.km = Math.min(approach.km, gapKm(reference, i, target, j));
    }
  }
  return approach;
}
