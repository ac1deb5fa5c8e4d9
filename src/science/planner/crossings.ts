import { DAY_MS, MINUTE_MS } from '../numerics/durations';
import { cross, dot, toLatLon, type Vector } from '../numerics/sphere';
import { nadirVector, type Orbit } from '../orbits/orbit';
import { splitSpan, type TimeSpan } from '../orbits/spans';

/** Where two ground tracks cross. */
export interface TrackCrossing {
  /** When `a` and `b` are there, ISO 8601. */
  time: string;
  timeB: string;
  latDeg: number;
  lonDeg: number;
  /** Never negative. */
  minutesApart: number;
}

/** Over this time a low orbit's ground track leaves a great circle by some 50 m. */
const STEP_MS = 20_000;

const angleBetween = (a: Vector, b: Vector): number => Math.acos(Math.min(1, Math.max(-1, dot(a, b))));

function sampleTrack(orbit: Orbit, startMs: number, steps: number): { points: Vector[]; stepAngle: number } {
  const points = Array.from({ length: steps + 1 }, (_, step) => nadirVector(orbit, startMs + step * STEP_MS));
  const stepAngle = points.reduce(
    (most, point, i) => Math.max(most, angleBetween(point, points[i + 1] ?? point)),
    1e-6,
  );
  return { points, stepAngle };
}

/** How far from `from` to `to` the great circle through `p` and `q` is met; undefined if it is not. */
function shareAlong(from: Vector, to: Vector, p: Vector, q: Vector): number | undefined {
  const pole = cross(p, q);
  const [before, after] = [dot(from, pole), dot(to, pole)];
  return before >= 0 === after >= 0 ? undefined : before / (before - after);
}

function crossingsIn(a: Orbit, b: Orbit, { startMs, endMs }: TimeSpan, maxMinutes: number): TrackCrossing[] {
  const steps = Math.ceil((endMs - startMs) / STEP_MS);
  const slack = Math.ceil((maxMinutes * MINUTE_MS) / STEP_MS) + 1;
  const first = sampleTrack(a, startMs, steps);
  const second = sampleTrack(b, startMs - slack * STEP_MS, steps + 2 * slack);
  const found: TrackCrossing[] = [];
  for (let i = 0; i < steps; i++) {
    const [a0, a1] = [first.points[i], first.points[i + 1]];
    for (let j = i; j <= i + 2 * slack; j++) {
      const [b0, b1] = [second.points[j], second.points[j + 1]];
      const stepsAway = (angleBetween(a0, b0) - first.stepAngle) / second.stepAngle - 1;
      if (stepsAway > 0) {
        j += Math.floor(stepsAway);
        continue;
      }
      const [alongA, alongB] = [shareAlong(a0, a1, b0, b1), shareAlong(b0, b1, a0, a1)];
      if (alongA === undefined || alongB === undefined) continue;
      const [aMs, bMs] = [startMs + (i + alongA) * STEP_MS, startMs + (j - slack + alongB) * STEP_MS];
      const minutesApart = Math.abs(bMs - aMs) / MINUTE_MS;
      if (minutesApart > maxMinutes || aMs >= endMs) continue;
      const place = toLatLon(a0.map((part, axis) => part + alongA * (a1[axis] - part)) as Vector);
      found.push({
        time: new Date(aMs).toISOString(),
        timeB: new Date(bMs).toISOString(),
        ...place,
        minutesApart,
      });
    }
  }
  return found.sort((one, other) => Date.parse(one.time) - Date.parse(other.time));
}

/** Every crossing that `a` reaches during `span`, in order of time. `b` may reach it outside the span. */
export function trackCrossings(
  a: Orbit,
  b: Orbit,
  span: TimeSpan,
  maxMinutes: number,
  progress?: (fraction: number) => void,
): TrackCrossing[] {
  return splitSpan(span, DAY_MS).flatMap((day, index, days) => {
    progress?.(index / days.length);
    return crossingsIn(a, b, day, maxMinutes);
  });
}
