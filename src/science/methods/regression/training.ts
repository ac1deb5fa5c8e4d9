import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { moments } from '../../numerics/moments';
import { seededRandom } from '../../numerics/random';
import { recentValues } from '../../numerics/recent-values';
import type { ResolvedModel } from '../../physics/model';
import { simulateTb } from '../../physics/simulate';
import { passbandOf } from '../../sensors/channel';
import { noiseOf } from '../companions';
import type { MethodChannel, RegressionTerms } from '../predictor';
import { randomWeather } from '../random-scenes';
import { fromLog, toLog } from './logarithm';

const ENSEMBLE_SIZE = 3000;
/** Keeps the normal equations solvable when two noiseless sources are the same channel. */
const RIDGE = 1e-10;

const unchanged = (tbK: number): number => tbK;
const TERMS: Record<RegressionTerms, ((tbK: number) => number)[]> = {
  both: [unchanged, toLog],
  linear: [unchanged],
  log: [toLog],
};

export interface Training {
  sources: MethodChannel[];
  /** Fitted together, since they share the normal equations. */
  targets: MethodChannel[];
  terms: RegressionTerms;
  seed: number;
  model: ResolvedModel;
}

export interface Regression {
  /** The Tb of one of the targets, from one Tb for each source. */
  predict(target: number, sourcesK: number[]): number;
  /** The least and greatest Tb of each source in the ensemble. */
  rangesK: [number, number][];
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < a.length; row++) sum += a[row] * b[row];
  return sum;
}

/** Least squares on standardised columns. Returns the weights [response][regressor] and the constants. */
function leastSquares(
  regressors: Float64Array[],
  responses: Float64Array[],
): { weights: number[][]; constants: number[] } {
  const scales = regressors.map(moments);
  const standard = regressors.map((column, at) => column.map((x) => (x - scales[at].mean) / scales[at].std));
  const normal = new Matrix(standard.length, standard.length);
  standard.forEach((a, i) => {
    for (let j = 0; j <= i; j++) {
      const product = dot(a, standard[j]) * (i === j ? 1 + RIDGE : 1);
      normal.set(i, j, product).set(j, i, product);
    }
  });
  const products = new Matrix(standard.map((column) => responses.map((response) => dot(column, response))));
  const solved = new CholeskyDecomposition(normal).solve(products);
  const weights = responses.map((_, at) => solved.getColumn(at).map((weight, i) => weight / scales[i].std));
  const constants = responses.map((response, at) =>
    weights[at].reduce((rest, weight, i) => rest - weight * scales[i].mean, moments(response).mean),
  );
  return { weights, constants };
}

function train({ sources, targets, terms, seed, model }: Training): Regression {
  const tb = simulateTb([...sources, ...targets], randomWeather(ENSEMBLE_SIZE, seed, model), model);
  const random = seededRandom(seed + 1);
  const noisy = sources.map((source, at) => tb[at].map((tbK) => random.normal(tbK, noiseOf(source))));
  const transforms = TERMS[terms];
  const [forward, back] = terms === 'linear' ? [unchanged, unchanged] : [toLog, fromLog];
  const { weights, constants } = leastSquares(
    noisy.flatMap((column) => transforms.map((transform) => column.map(transform))),
    tb.slice(sources.length).map((column) => column.map(forward)),
  );
  return {
    rangesK: noisy.map((column) => [Math.min(...column), Math.max(...column)]),
    predict(target, sourcesK) {
      let sum = constants[target];
      let term = 0;
      for (const tbK of sourcesK)
        for (const transform of transforms) sum += weights[target][term++] * transform(tbK);
      return back(sum);
    },
  };
}

const remembered = recentValues<Regression>(64);

/** Equation 2.4 of Hong (2008), fitted to simulated weather seen with the sources' noise. */
export function trainedRegression(training: Training): Regression {
  const describe = (channel: MethodChannel): unknown => [
    passbandOf(channel),
    channel.scanDeg,
    channel.pol,
    channel.eiaDeg,
    channel.noiseK,
  ];
  const key = {
    ...training,
    sources: training.sources.map(describe),
    targets: training.targets.map(describe),
  };
  return remembered(JSON.stringify(key), () => train(training));
}
