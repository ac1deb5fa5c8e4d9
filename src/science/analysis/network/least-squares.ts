/** Generalised least squares over a network's observations, and Baarda's test for a faulty one among them. */

import { inverse, Matrix } from 'ml-matrix';
import { OPEN_SIGMAS } from './closure';
import type { Observation } from './observations';

/** Two observations whose tests share this much of their variance cannot be told apart as the cause of a misfit. */
const LEAST_LIKE_SHARE = 0.7;
const MAX_FAULTS = 40;
/** An observation that lies in no loop has nothing to be tested against. */
const LEAST_REDUNDANCY = 1e-6;

function designOf(observations: Observation[], unknowns: string[]): Matrix {
  return new Matrix(
    observations.map(({ unknown, gains }) =>
      unknowns.map((other) => Number(other === unknown) - (gains.get(other) ?? 0)),
    ),
  );
}

const estimatorOf = (design: Matrix, precision: Matrix): Matrix => {
  const weighed = design.transpose().mmul(precision);
  return inverse(weighed.mmul(design)).mmul(weighed);
};

/** [unknown][observation]: the weights that give each unknown. */
export function leastSquares(
  observations: Observation[],
  unknowns: string[],
  covariance: Matrix,
): number[][] {
  return estimatorOf(designOf(observations, unknowns), inverse(covariance)).to2DArray();
}

/**
 * The variance to add to each observation so that the loops close within their errors. A fault that several loops
 * trace to one link falls on that link. One that a single loop shows is shared among its links.
 */
export function faultVariancesK2(
  observations: Observation[],
  unknowns: string[],
  covariance: Matrix,
): number[] {
  const design = designOf(observations, unknowns);
  const valuesK = Matrix.columnVector(observations.map(({ valueK }) => valueK));
  const addedK2 = observations.map(() => 0);
  for (let round = 0; round < MAX_FAULTS; round++) {
    const precision = inverse(Matrix.add(covariance, Matrix.diag(addedK2)));
    const ofMisfit = Matrix.sub(precision, precision.mmul(design).mmul(estimatorOf(design, precision)));
    const tests = ofMisfit
      .mmul(valuesK)
      .getColumn(0)
      .map((pull, at) => {
        const weight = ofMisfit.get(at, at);
        const isTested = weight > LEAST_REDUNDANCY * precision.get(at, at);
        return { at, faultK: pull / weight, score: isTested ? pull ** 2 / weight : 0 };
      });
    const worst = tests.reduce((a, b) => (b.score > a.score ? b : a));
    if (worst.score <= OPEN_SIGMAS ** 2) break;
    const isAlike = (at: number): boolean =>
      ofMisfit.get(at, worst.at) ** 2 >
      LEAST_LIKE_SHARE * ofMisfit.get(at, at) * ofMisfit.get(worst.at, worst.at);
    const suspects = tests.filter(({ at, score }) => score > 0 && isAlike(at));
    for (const { at, faultK } of suspects) addedK2[at] += faultK ** 2 / suspects.length;
  }
  return addedK2;
}
