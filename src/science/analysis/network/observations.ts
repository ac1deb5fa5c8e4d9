/** A network as equations: each link says that target's ΔTb − Σ gain × its reference's ΔTb = the run's bias. */

import { Matrix } from 'ml-matrix';
import { reachedBy, unknownOf, type Link } from './link';

/** Assumed for a channel that bears on a link through the state, and is itself on no scale. */
const UNKNOWN_BIAS_K = 1;
/** So few boxes cannot show their own scatter, which is taken to be at least `BOX_SCATTER_K`. */
const FEW_BOXES = 10;
const BOX_SCATTER_K = 0.5;
const LEAST_ERROR_K = 0.001;

export interface Observation {
  link: Link;
  /** An index into the link's channels. */
  channel: number;
  unknown: string;
  valueK: number;
  /** By unknown. The reference's channels are none, since they are the scale. */
  gains: Map<string, number>;
  /** By name, the errors that other observations may have too. */
  sharedK: Map<string, number>;
  /** What it errs by alone, beyond its run's own errors. */
  extraK2: number;
}

/** Where the scale comes from. */
export interface Anchor {
  reference: string;
  referenceUncertaintyK: number;
}

function sharedErrors(
  link: Link,
  channel: number,
  anchor: Anchor,
  reached: Set<string>,
): Map<string, number> {
  const { sharedK, tiltsK, referenceInStateK, gains } = link.response;
  const errorsK = new Map(Object.entries(sharedK).map(([name, shiftsK]) => [name, shiftsK[channel]]));
  for (const side of ['reference', 'target'] as const) {
    errorsK.set(`nominal angle ${link[side]}`, tiltsK[side].nominal[channel]);
    // The stated error is each sensor's against the reference's.
    if (link[side] !== anchor.reference) errorsK.set(`angle ${link[side]}`, tiltsK[side].stated[channel]);
  }
  if (link.reference === anchor.reference) {
    referenceInStateK.forEach((shiftsK, at) =>
      errorsK.set(`state ${link.referenceChannels[at]}`, shiftsK[channel]),
    );
    return errorsK.set(`reference ${link.channels[channel].sources[0]}`, anchor.referenceUncertaintyK);
  }
  link.referenceChannels.forEach((name, at) => {
    const unknown = unknownOf(link.reference, name);
    if (!reached.has(unknown)) errorsK.set(unknown, UNKNOWN_BIAS_K * gains[channel][at]);
  });
  return errorsK;
}

/** A sensor has one ΔTb, at the scenes of its first link. A gain error in it leaves this much at other scenes. */
function ofOtherScenesK(first: Observation | undefined, tbK: number): number {
  if (!first) return 0;
  const { slopes, tbK: firstTbK } = first.link.response.scene;
  return slopes[first.channel] * (tbK - firstTbK.target[first.channel]) || 0;
}

/** In the order of the links, so that each rests only on unknowns that earlier ones have observed. */
export function observationsOf(links: Link[], anchor: Anchor): Observation[] {
  const reached = reachedBy(links, anchor.reference);
  const observations: Observation[] = [];
  const firstOf = (wanted: string): Observation | undefined =>
    observations.find(({ unknown }) => unknown === wanted);
  for (const link of links) {
    const { gains, scene, ownK2 } = link.response;
    const sources = link.referenceChannels.map((name) => unknownOf(link.reference, name));
    link.channels.forEach(({ name, n, deltaK, sources: [main] }, channel) => {
      const [unknown, source] = [unknownOf(link.target, name), unknownOf(link.reference, main)];
      if (n === 0 || !(link.reference === anchor.reference || reached.has(source))) return;
      const leastK2 = n < FEW_BOXES ? BOX_SCATTER_K ** 2 / n : LEAST_ERROR_K ** 2;
      observations.push({
        ...{ link, channel, unknown, valueK: deltaK },
        gains: new Map(sources.flatMap((one, at) => (reached.has(one) ? [[one, gains[channel][at]]] : []))),
        sharedK: sharedErrors(link, channel, anchor, reached),
        extraK2:
          Math.max(0, leastK2 - ownK2[channel][channel]) +
          ofOtherScenesK(firstOf(source), scene.tbK.reference[sources.indexOf(source)]) ** 2 +
          ofOtherScenesK(firstOf(unknown), scene.tbK.target[channel]) ** 2,
      });
    });
  }
  return observations;
}

/** The correlations between a run's channels come from few crossings, so only this share of them is believed. */
const TRUSTED_CORRELATION = 0.5;

/** `unshared` is the share of every common error's variance that is taken to be each observation's own. */
export function covarianceOfObservations(observations: Observation[], unshared: number): Matrix {
  const covariance = Matrix.zeros(observations.length, observations.length);
  observations.forEach((one, a) =>
    observations.slice(0, a + 1).forEach((other, b) => {
      let sharedK2 = 0;
      for (const [name, shiftK] of one.sharedK) sharedK2 += shiftK * (other.sharedK.get(name) ?? 0);
      const ownK2 = one.link === other.link ? one.link.response.ownK2[one.channel][other.channel] : 0;
      const value =
        a === b ? sharedK2 + ownK2 + one.extraK2 : (1 - unshared) * sharedK2 + TRUSTED_CORRELATION * ownK2;
      covariance.set(a, b, value).set(b, a, value);
    }),
  );
  return covariance;
}
