/** Two routes to one channel make a loop. What they differ by is its closure, which a perfect network would make zero. */

import type { Matrix } from 'ml-matrix';
import type { Matching } from '../../collocation/screen-settings';
import { groupRows } from '../resampling';
import { unknownOf, type Link } from './link';
import type { Observation } from './observations';
import { covarianceOfSums, difference, findRoutes, weighted } from './routes';

export const OPEN_SIGMAS = 3;

export interface Loop {
  /** The sensors along each of the two routes, from the reference. */
  routes: [string[], string[]];
  /** How each link of those routes compares its sensors. */
  matchings: [Matching[], Matching[]];
  /** The second route's ΔTb less the first's. `errorK` is 1σ, without what the two share. */
  channels: { name: string; closureK: number; errorK: number; standsOut: boolean }[];
}

/** One loop for each link beyond the first to a sensor. Any other loop of the network is a sum of these. */
export function closeLoops(observations: Observation[], covariance: Matrix): Loop[] {
  const { ending, chosen } = findRoutes(observations, () => 0);
  const valuesK = observations.map(({ valueK }) => valueK);
  const linksTo = (at: number): Link[] => {
    const { link, channel } = observations[at];
    const before = chosen.get(unknownOf(link.reference, link.channels[channel].sources[0]));
    return [...(before === undefined ? [] : linksTo(before)), link];
  };
  const firstOf = (at: number): number => chosen.get(observations[at].unknown) as number;
  const routesOf = (at: number): Omit<Loop, 'channels'> => {
    const both = [linksTo(firstOf(at)), linksTo(at)];
    return {
      routes: both.map((links) => [
        links[0].reference,
        ...links.map(({ target }) => target),
      ]) as Loop['routes'],
      matchings: both.map((links) => links.map(({ matching }) => matching)) as Loop['matchings'],
    };
  };
  const further = [...observations.keys()].filter((at) => firstOf(at) !== at);
  return [...groupRows(further, (at) => JSON.stringify(routesOf(at))).values()].map((members) => ({
    ...routesOf(members[0]),
    channels: members.map((at) => {
      const { link, channel } = observations[at];
      const around = difference(ending[at], ending[firstOf(at)]);
      const [closureK, errorK] = [weighted(around, valuesK), Math.sqrt(covarianceOfSums(covariance, around))];
      return {
        name: link.channels[channel].name,
        closureK,
        errorK,
        standsOut: Math.abs(closureK) > OPEN_SIGMAS * errorK,
      };
    }),
  }));
}
