/** A channel over time. A common error draws no drift or step, except as far as it differs between periods, as when their routes do. */

import { YEAR_MS } from '../../numerics/durations';
import { mean, median } from '../../numerics/moments';
import { plainLine } from '../line-fit';
import { findChanges, type Changes } from '../monitor/changes';
import type { Estimate } from './adjust';
import type { ConstellationTrend } from './constellation';

const SIGMAS = 3;

/** [error][period]: how far each common error departs from its usual size. */
function departuresK(series: Estimate[]): number[][] {
  const names = new Set(series.flatMap(({ sharedK }) => [...sharedK.keys()]));
  return [...names].map((name) => {
    const sizesK = series.map(({ sharedK }) => sharedK.get(name) ?? 0);
    const usualK = median(sizesK);
    return sizesK.map((sizeK) => sizeK - usualK);
  });
}

/** Those departures last for as long as a route does, so many periods do not average them away. */
function allowingFor({ step, ...changes }: Changes, sharedK: number[][], timesMs: number[]): Changes {
  const { driftKPerYear = NaN, driftErrorKPerYear, driftStandsOut } = changes;
  const years = Float64Array.from(timesMs, (timeMs) => (timeMs - timesMs[0]) / YEAR_MS);
  const falseDrift = Math.hypot(
    ...sharedK.map((sizesK) => plainLine(years, Float64Array.from(sizesK)).slope || 0),
  );
  const first = timesMs.findIndex((timeMs) => timeMs > Date.parse(step?.time ?? ''));
  const falseStepK = Math.hypot(
    ...sharedK.map((sizesK) => mean(sizesK.slice(first)) - mean(sizesK.slice(0, first))),
  );
  return {
    ...changes,
    ...(driftErrorKPerYear !== undefined && {
      driftErrorKPerYear: Math.hypot(driftErrorKPerYear, falseDrift),
      driftStandsOut: driftStandsOut && Math.abs(driftKPerYear) > SIGMAS * falseDrift,
    }),
    ...(step &&
      Math.abs(step.sizeK) > SIGMAS * falseStepK && {
        step: { ...step, errorK: Math.hypot(step.errorK, falseStepK) },
      }),
  };
}

export function trendOver(series: Estimate[]): Omit<ConstellationTrend, 'target' | 'channel' | 'pol'> {
  const sharedK = departuresK(series);
  const points = series.map(({ timeMs, deltaK, ownK2 }, at) => ({
    timeMs,
    valueK: deltaK,
    errorK: Math.hypot(Math.sqrt(ownK2), ...sharedK.map((sizesK) => sizesK[at])),
  }));
  const timesMs = series.map(({ timeMs }) => timeMs);
  const { fitK, ...changes } = allowingFor(findChanges(points), sharedK, timesMs);
  return {
    ...changes,
    points: points.map(({ timeMs, valueK, errorK }, at) => ({
      time: new Date(timeMs).toISOString(),
      deltaK: valueK,
      errorK,
      fitK: fitK?.[at],
    })),
  };
}
