/** Puts every channel that a network reaches on its reference's scale. */

import { Matrix } from 'ml-matrix';
import { closeLoops, type Loop } from './closure';
import { faultVariancesK2, leastSquares } from './least-squares';
import type { Link } from './link';
import { covarianceOfObservations, observationsOf, type Anchor, type Observation } from './observations';
import { covarianceOfSums, difference, findRoutes, weighted, type Weights } from './routes';

/**
 * How a common error moves each link is itself only modelled, so a share of its variance counts as each link's own.
 * Without that the weights would play one link against another to cancel it, and multiply their noise.
 */
const UNSHARED = { inWeights: 0.25, inLoops: 0.02 };

export interface Estimate {
  deltaK: number;
  uncertaintyK: number;
  /** The links that end at this channel, and their boxes. */
  links: Link[];
  n: number;
  meanTbK: number;
  timeMs: number;
  /** The best single route, for comparison. */
  single: { deltaK: number; uncertaintyK: number };
  /** The part of the error that is common to other periods, by name, and the variance of the rest. */
  sharedK: Map<string, number>;
  ownK2: number;
}

export interface Adjustment {
  /** By unknown. */
  estimates: Map<string, Estimate>;
  loops: Loop[];
}

/** From the best single route towards the joint weights, as far as the variance falls. So it is never the worse. */
function towards(single: Weights, joint: Weights, covariance: Matrix): Weights {
  const step = difference(joint, single);
  const best = -covarianceOfSums(covariance, single, step) / covarianceOfSums(covariance, step);
  const share = Math.min(1, Math.max(0, best)) || 0;
  return single.map((weight, at) => weight + share * step[at]);
}

function sharedErrorsOf(weights: Weights, observations: Observation[]): Map<string, number> {
  const errorsK = new Map<string, number>();
  observations.forEach(({ sharedK }, at) =>
    sharedK.forEach((shiftK, name) => errorsK.set(name, (errorsK.get(name) ?? 0) + weights[at] * shiftK)),
  );
  return errorsK;
}

export function adjustNetwork(links: Link[], anchor: Anchor): Adjustment {
  const observations = observationsOf(links, anchor);
  if (observations.length === 0) return { estimates: new Map(), loops: [] };
  const unknowns = [...new Set(observations.map(({ unknown }) => unknown))];
  const valuesK = observations.map(({ valueK }) => valueK);
  const inLoops = covarianceOfObservations(observations, UNSHARED.inLoops);
  const loops = closeLoops(observations, inLoops);
  const isOpen = loops.some(({ channels }) => channels.some(({ standsOut }) => standsOut));
  const faultsK2 = Matrix.diag(
    isOpen ? faultVariancesK2(observations, unknowns, inLoops) : valuesK.map(() => 0),
  );
  const [covariance, inWeights] = [0, UNSHARED.inWeights].map((unshared) =>
    covarianceOfObservations(observations, unshared).add(faultsK2),
  );
  const routes = findRoutes(observations, (route) => covarianceOfSums(covariance, route));
  const joint = leastSquares(observations, unknowns, inWeights);
  const resultOf = (weights: Weights): Estimate['single'] => ({
    deltaK: weighted(weights, valuesK),
    uncertaintyK: Math.sqrt(covarianceOfSums(covariance, weights)),
  });

  const estimates = unknowns.map((unknown, at): [string, Estimate] => {
    const single = routes.ending[routes.chosen.get(unknown) as number];
    const weights = towards(single, joint[at], covariance);
    const [result, sharedK] = [resultOf(weights), sharedErrorsOf(weights, observations)];
    const own = observations.filter((observation) => observation.unknown === unknown);
    const { timeMs, tbK } = own[0].link.response.scene;
    const estimate = {
      ...{ ...result, single: resultOf(single), sharedK, timeMs, meanTbK: tbK.target[own[0].channel] },
      links: own.map(({ link }) => link),
      n: own.reduce((sum, { link, channel }) => sum + link.channels[channel].n, 0),
      ownK2: Math.max(0, result.uncertaintyK ** 2 - Math.hypot(...sharedK.values()) ** 2),
    };
    return [unknown, estimate];
  });
  return { estimates: new Map(estimates), loops };
}
