/** A route is one way from the reference to a channel: a weight for each observation, whose sum is an estimate of its ΔTb. */

import type { Matrix } from 'ml-matrix';
import type { Observation } from './observations';

export type Weights = number[];

export const weighted = (weights: Weights, values: number[]): number =>
  weights.reduce((sum, weight, at) => sum + weight * values[at], 0);

export const difference = (a: Weights, b: Weights): Weights => a.map((weight, at) => weight - b[at]);

export function covarianceOfSums(covariance: Matrix, a: Weights, b = a): number {
  return a.reduce(
    (sum, weight, row) => (weight === 0 ? sum : sum + weight * weighted(b, covariance.getRow(row))),
    0,
  );
}

export interface Routes {
  /** For each observation, the route that ends with it. */
  ending: Weights[];
  /** For each unknown, the observation with which its chosen route ends. */
  chosen: Map<string, number>;
}

/** Chooses for each unknown the route of least `cost`, and the first among equals. */
export function findRoutes(observations: Observation[], cost: (route: Weights) => number): Routes {
  const routes: Routes = { ending: [], chosen: new Map() };
  const costs: number[] = [];
  observations.forEach(({ unknown, gains }, at) => {
    const route = observations.map((_, other) => Number(other === at));
    for (const [source, gain] of gains)
      routes.ending[routes.chosen.get(source) as number].forEach(
        (weight, other) => (route[other] += gain * weight),
      );
    [routes.ending[at], costs[at]] = [route, cost(route)];
    const rival = routes.chosen.get(unknown);
    if (rival === undefined || costs[at] < costs[rival]) routes.chosen.set(unknown, at);
  });
  return routes;
}
