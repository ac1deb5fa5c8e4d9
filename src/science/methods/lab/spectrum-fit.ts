import type { Band } from '../../sensors/bands';
import { seriesBandOf } from '../taylor/coverage';
import { historicalFit } from '../taylor/historical-fits';
import { polynomialAt, taylorWeights, weightedSum } from '../taylor/polynomial';
import { segmentAt, segmentNodesGhz, SEGMENTS, type Segment } from '../taylor/segments';
import type { FixedChannel, Study } from './study';

/** One series, taken from the frequency about which it is expanded to another. Coefficient i is in K/GHz^i. */
export interface Expansion {
  aboutGhz: number;
  toGhz: number;
  coefficients: number[];
}

/** The model's Tb at 53.2° in one scene. */
export type Spectrum = (frequenciesGhz: number[]) => number[];

export interface SpectrumFit {
  expansions: Expansion[];
  keptOrder: number;
  nodesGhz: number[];
  at(ghz: number): number;
}

function applyWeights(weights: number[][], values: number[]): number[] {
  const columns = values.map((value) => [value]);
  return weights.map((ofPower) => weightedSum(ofPower, columns)[0]);
}

function segmentedFit(spectrum: Spectrum, band: Band, sourceGhz: number, targetGhz: number): SpectrumFit {
  const segments = SEGMENTS.filter(({ lowGhz }) => seriesBandOf(lowGhz) === band);
  const nodesK = spectrum(segments.flatMap(segmentNodesGhz));
  const valuesK = segments.map((segment) => nodesK.splice(0, segmentNodesGhz(segment).length));
  const about = (segment: Segment, ghz: number): number[] => {
    const nodes = segmentNodesGhz(segment);
    return applyWeights(taylorWeights(nodes, nodes.length - 1, ghz), valuesK[segments.indexOf(segment)]);
  };
  const expansions = (targetGhz > sourceGhz ? segments : segments.toReversed()).flatMap((segment) => {
    const [aboutGhz, toGhz] = [sourceGhz, targetGhz].map((ghz) =>
      Math.min(segment.highGhz, Math.max(segment.lowGhz, ghz)),
    );
    return aboutGhz === toGhz ? [] : [{ aboutGhz, toGhz, coefficients: about(segment, aboutGhz) }];
  });
  const fromLowEdge = new Map(segments.map((segment) => [segment, about(segment, segment.lowGhz)]));
  return {
    nodesGhz: segments.flatMap(segmentNodesGhz),
    expansions,
    keptOrder: (expansions[0]?.coefficients.length ?? 1) - 1,
    at(ghz) {
      const segment = segmentAt(ghz, 0);
      return polynomialAt(fromLowEdge.get(segment) ?? [NaN], ghz - segment.lowGhz);
    },
  };
}

export function spectrumFit(study: Study, source: FixedChannel, spectrum: Spectrum, band: Band): SpectrumFit {
  const targetGhz = study.to[0].ghz;
  if (study.method === 'taylor') return segmentedFit(spectrum, band, source.ghz, targetGhz);
  const referenceGhz = study.from.map(({ ghz }) => ghz);
  const { nodesGhz, weights, keptOrder } = historicalFit(study.method, source.ghz, targetGhz, referenceGhz);
  const coefficients = applyWeights(weights, spectrum(nodesGhz));
  // Summed far from its centre, a series of order 21 loses its digits; about the middle it keeps enough to draw.
  const [lowGhz, highGhz] = [nodesGhz[0], nodesGhz[nodesGhz.length - 1]];
  const middleGhz = (lowGhz + highGhz) / 2;
  const aboutMiddle = applyWeights(
    taylorWeights(nodesGhz, weights.length - 1, middleGhz),
    spectrum(nodesGhz),
  );
  return {
    nodesGhz,
    expansions: [{ aboutGhz: source.ghz, toGhz: targetGhz, coefficients }],
    keptOrder,
    at: (ghz) => (ghz >= lowGhz && ghz <= highGhz ? polynomialAt(aboutMiddle, ghz - middleGhz) : NaN),
  };
}

/** The error of the whole step, less the terms above each order. */
export function errorsByOrder({ expansions }: SpectrumFit, fullErrorK: number): number[] {
  const droppedK = (order: number): number =>
    expansions.reduce((sumK, { aboutGhz, toGhz, coefficients }) => {
      const dropped = coefficients.map((value, power) => (power > order ? value : 0));
      return sumK + polynomialAt(dropped, toGhz - aboutGhz);
    }, 0);
  return (expansions[0]?.coefficients ?? [0]).map((_, order) => fullErrorK - droppedK(order));
}
