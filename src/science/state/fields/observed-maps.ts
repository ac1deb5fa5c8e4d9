import { filled } from '../../numerics/columns';
import { DAY_MS, HOUR_MS } from '../../numerics/durations';
import type { AncillaryVariable, SamplePoints } from '../ancillary';
import type { Grid } from './field';
import type { Observed } from './source';
import { interpolate, keepNodes, nearestNode, stencilAt } from './stencil';
import { REACH_MS } from './timing';

/** A day's ascending or descending passes, laid on a grid. */
export interface PassMap {
  /** When each cell was seen, from the start of the day. */
  hours: Float32Array;
  values: Partial<Record<AncillaryVariable, Float32Array>>;
}

/** Cells seen further apart than this belong to different orbits. */
const SAME_ORBIT_HOURS = 0.5;

/** Takes each point from the pass nearest in time, on that day or within 3 h of it. */
export function observeMaps(grid: Grid, dayMs: number, passes: PassMap[], points: SamplePoints): Observed {
  const count = points.latDeg.length;
  const observed: Observed = { values: {}, apartMs: filled(count, NaN) };
  for (let row = 0; row < count; row++) {
    const stencil = stencilAt(grid, points.latDeg[row], points.lonDeg[row]);
    if (!stencil) continue;
    const cell = nearestNode(stencil);
    const sinceMs = points.timeMs[row] - dayMs;
    const apartMs = ({ hours }: PassMap): number => Math.abs(hours[cell] * HOUR_MS - sinceMs);
    const [pass] = passes.filter((map) => apartMs(map) >= 0).sort((a, b) => apartMs(a) - apartMs(b));
    if (!pass || !((sinceMs >= 0 && sinceMs < DAY_MS) || apartMs(pass) <= REACH_MS)) continue;
    const orbit = keepNodes(
      stencil,
      (node) => Math.abs(pass.hours[node] - pass.hours[cell]) < SAME_ORBIT_HOURS,
    );
    if (!orbit) continue;
    observed.apartMs[row] = apartMs(pass);
    for (const [name, values] of Object.entries(pass.values)) {
      // A cell flagged for rain or ice must not be painted over by its neighbours.
      if (Number.isNaN(values[cell])) continue;
      (observed.values[name as AncillaryVariable] ??= filled(count, NaN))[row] = interpolate(values, orbit);
    }
  }
  return observed;
}
