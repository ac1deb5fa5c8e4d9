import { HOUR_MS } from '../../numerics/durations';
import { distanceKm } from '../../numerics/sphere';

/** When and where a profile holds. What is absent or NaN is not known. */
export interface Place {
  timeMs: number;
  latDeg?: number;
  lonDeg?: number;
}

/** Wide enough for a box's middle, and for a radiosonde that is matched to a pixel. */
const REACH = { ms: 6 * HOUR_MS, km: 400 };

export function isSameScene(a: Place, b: Place): boolean {
  const km = distanceKm(a.latDeg ?? NaN, a.lonDeg ?? NaN, b.latDeg ?? NaN, b.lonDeg ?? NaN);
  return !(Math.abs(a.timeMs - b.timeMs) > REACH.ms || km > REACH.km);
}
