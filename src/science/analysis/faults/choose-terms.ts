/** Finds the set of terms that explains a channel best for its cost. */

import type { CrossingModel } from './crossing-model';
import { solveColumns, sweep, type Gram } from './normal-equations';

/** A term's columns in the model, and its cost. */
export interface Offer {
  columns: number[];
  cost: number;
}

export interface Choice<T extends Offer> {
  terms: T[];
  /** −2 log likelihood, and the same with the terms' costs. */
  deviance: number;
  score: number;
  /** The error that the boxes of a crossing share, 1σ. */
  sharedK: number;
}

/** Two faults can hide each other from a search that adds one term at a time, so all sets up to this size are tried. */
const EXHAUSTIVE_SIZE = 3;
/** The expected shared error counts as this many crossings, since a handful cannot measure their own scatter. */
const PRIOR_CROSSINGS = 4;
/** Terms that raise each other's variance more than this cannot be told apart, and together would cancel at any size. */
const MAX_INFLATION = 16;
const SHARED_FACTORS = Array.from({ length: 14 }, (_, step) => 0.7 * 1.4 ** step);

export class TermSearch<T extends Offer> {
  private readonly trials: { sharedK: number; gram: Gram; base: number }[];

  /** The first `fixed` columns are in every fit. */
  constructor(model: CrossingModel, fixed: number, expectedK: number) {
    this.trials = SHARED_FACTORS.map((factor) => {
      const sharedK = factor * expectedK;
      const gram = model.gram(sharedK);
      for (let pivot = 0; pivot < fixed; pivot++) sweep(gram, pivot);
      const prior = PRIOR_CROSSINGS * (factor ** -2 + 2 * Math.log(factor));
      return { sharedK, gram, base: model.logDeterminant(sharedK) + prior };
    });
  }

  judge(terms: T[]): Choice<T> {
    const columns = terms.flatMap((term) => term.columns);
    let best = { deviance: Infinity, sharedK: NaN };
    for (const { sharedK, gram, base } of this.trials) {
      const deviance = base + solveColumns(gram, columns).misfit;
      if (deviance > best.deviance) break;
      best = { deviance, sharedK };
    }
    return { ...best, terms, score: terms.reduce((sum, { cost }) => sum + cost, best.deviance) };
  }

  private areDistinct({ terms, sharedK }: Choice<T>): boolean {
    const { gram } = this.trials.find((trial) => trial.sharedK === sharedK) ?? this.trials[0];
    const variances = (some: T[]): number[] =>
      solveColumns(
        gram,
        some.flatMap((term) => term.columns),
      ).covariance.map((line, at) => line[at]);
    const alone = terms.flatMap((term) => variances([term]));
    return variances(terms).every((variance, at) => variance <= MAX_INFLATION * alone[at]);
  }

  best(offers: T[]): Choice<T> {
    let best = this.judge([]);
    const floor = this.judge(offers).deviance;
    const extend = (terms: T[], from: number, spent: number): void =>
      offers.slice(from).forEach((term, at) => {
        if (floor + spent + term.cost >= best.score) return;
        const tried = this.judge([...terms, term]);
        if (tried.score < best.score && this.areDistinct(tried)) best = tried;
        if (tried.terms.length < EXHAUSTIVE_SIZE) extend(tried.terms, from + at + 1, spent + term.cost);
      });
    extend([], 0, 0);
    for (let last; last !== best;) {
      const { terms } = (last = best);
      for (const term of offers) {
        const tried = this.judge(
          terms.includes(term) ? terms.filter((other) => other !== term) : [...terms, term],
        );
        if (tried.score < best.score && this.areDistinct(tried)) best = tried;
      }
    }
    return best;
  }
}
