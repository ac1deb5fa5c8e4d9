/** The joint fit of one channel's boxes: gain, orbit and time together, beside the scan and the outliers. */

import type { Leg } from '../../calibration/leg';
import { mean, median } from '../../numerics/moments';
import { isHumidityChannel } from '../../sensors/bands';
import type { Axis } from '../axes';
import { inQuadrature, type Term } from '../uncertainty/term';
import { modelErrorK, poseBoxes, type BoxFitOptions, type BoxProblem, type OfferedTerm } from './box-problem';
import { crossingMeans, lessFitted } from './crossing-model';
import { heldOutMisfit, quadraticForm, solveColumns, sumOfGrams, type Gram } from './normal-equations';
import { STRAY_LIMIT } from './robust-start';
import { tableAt, type CorrectionTable } from './tables';
import type { TermId } from './terms';

/** A smaller fault is within what any model of the ocean leaves, however many boxes show it. */
const LEAST_SIZE_K: Partial<Record<TermId, number>> = { gain: 0.3, crossing: 0.7, drift: 0.15, step: 0.15 };
const LEAST_ORBIT_K = 0.25;
/** In standard errors. */
export const STANDS_OUT = 3;
const STANDS_OUT_IF = { common: 2, rare: 4 };
/** Another term that comes within this of a kept one, in −2 log likelihood, cannot be told from it. */
const RIVAL_MARGIN = 4;

export interface FittedTerm {
  id: TermId;
  /** About zero over the boxes. */
  table: CorrectionTable;
  sizeK: number;
  /** 1σ, with what the errors of model and state could mimic. */
  errorK: number;
  rivals: TermId[];
}

export interface BoxFit extends Pick<BoxProblem, 'rows' | 'crossings' | 'places' | 'scatterK'> {
  terms: FittedTerm[];
  /** Of ΔTb against the scene's true Tb, whether or not it is kept. */
  slope: { value: number; error: number; isKept: boolean };
  /** What is left for the scan: ΔTb less every other term and its crossing's own level. */
  scanPartK: Float64Array;
  /** What is left when the scan is taken out too, but not the crossing's level. */
  residualsK: Float64Array;
  isOutlier: Uint8Array;
  /** The error that the boxes of a crossing share, and that of the model and the state in the mean. */
  sharedK: number;
  modelK: number;
  /** What an outlying crossing cannot be told from. */
  outlierRivals: TermId[];
}

/** A phase table closes on itself, so that midnight is no end. */
function closed(table: CorrectionTable): CorrectionTable {
  const { by, at, deltaK } = table;
  if (by !== 'orbitPhase') return table;
  const across = { at: [at[at.length - 1] - 360, at[0]], deltaK: [deltaK[at.length - 1], deltaK[0]] };
  const inner = [...at.keys()].filter((point) => at[point] > 0 && at[point] < 360);
  const midnightK = tableAt(across, 0);
  return {
    by,
    at: [0, ...inner.map((point) => at[point]), 360],
    deltaK: [midnightK, ...inner.map((point) => deltaK[point]), midnightK],
  };
}

const indicesOf = ({ fixed }: BoxProblem, terms: OfferedTerm[]): number[] => [
  ...Array(fixed).keys(),
  ...terms.flatMap((term) => term.columns),
];

/** A term's table and size when it is fitted `among` others. `mimicked` is the false slope that the budget allows. */
function measure(
  problem: BoxProblem,
  gram: Gram,
  term: OfferedTerm,
  among: OfferedTerm[],
  mimicked: (axis?: Axis) => number,
): { valuesK: number[]; sizeK: number; errorK: number } {
  const indices = indicesOf(problem, among);
  const { values, covariance } = solveColumns(gram, indices);
  const own = term.columns.map((column) => indices.indexOf(column));
  const valueAt = (x: number): number =>
    term.shapes.reduce((sum, shape, at) => sum + values[own[at]] * shape(x), 0);
  const meanK = mean(problem.places[term.by].map((x) => (Number.isNaN(x) ? NaN : valueAt(x))));
  const valuesK = term.at.map((x) => valueAt(x) - meanK);
  const [low, high] = [Math.min(...valuesK), Math.max(...valuesK)].map(
    (valueK) => term.at[valuesK.indexOf(valueK)],
  );
  const rises = term.shapes.map((shape) => shape(high) - shape(low));
  const errorK = Math.hypot(
    Math.sqrt(quadraticForm(covariance, rises, own)),
    mimicked(term.mimickedAlong) * (high - low),
  );
  return { valuesK, sizeK: valueAt(high) - valueAt(low), errorK };
}

/** `lone` are the crossings that lie off as a whole. */
function leftOver(
  problem: BoxProblem,
  gram: Gram,
  chosen: OfferedTerm[],
  lone: OfferedTerm[],
): Pick<BoxFit, 'residualsK' | 'scanPartK' | 'isOutlier'> {
  const { dataK, scanK, columns, fixed, weights, crossings, start } = problem;
  const indices = indicesOf(problem, chosen);
  const { values } = solveColumns(gram, indices);
  const used = indices.map((column) => columns[column]);
  const less = (isUsed: (column: number) => boolean): Float64Array =>
    lessFitted(
      dataK,
      used,
      values.map((value, at) => (isUsed(indices[at]) ? value : 0)),
    );
  const levelsK = crossingMeans(lessFitted(dataK, used, values), weights, crossings);
  const withLoneK = less((column) => !lone.some((term) => term.columns.includes(column)));
  const isLone = (box: number): boolean => lone.some(({ at }) => at[1] === crossings.of[box]);
  const usualK = median(withLoneK.filter((_, box) => !isLone(box) && !start.isStray[box]));
  const residualsK = withLoneK.map((valueK) => valueK - usualK);
  return {
    residualsK,
    scanPartK: less((column) => column === 0 || column >= fixed).map(
      (valueK, box) => valueK + scanK[box] - levelsK[crossings.of[box]],
    ),
    // Where most of a crossing is off, the boxes that strayed from it are the sound ones.
    isOutlier: start.isStray.map((isStray, box) =>
      Number(
        isLone(box) ? !isStray || Math.abs(residualsK[box]) > STRAY_LIMIT * start.errorsK[box] : isStray,
      ),
    ),
  };
}

/** By state, no class spans the humidity aloft, and the analysis's errors in it draw a slope of several per cent. */
export const hidesGain = ({ isByState, channels }: Leg, channel: number): boolean =>
  Boolean(isByState) && isHumidityChannel(channels[channel]);

/** Undefined where the boxes are too few. */
export function fitBoxes(
  leg: Leg,
  channel: number,
  budget: Term[],
  options: BoxFitOptions = {},
): BoxFit | undefined {
  const problem = poseBoxes(leg, channel, budget, options);
  if (!problem) return undefined;
  const { rows, crossings, places, scatterK, offers, model, search } = problem;
  const { terms: chosen, sharedK, deviance } = search.best(offers);
  const folds = model.foldGrams(sharedK);
  const gram = sumOfGrams(folds);
  const mimicked = (axis?: Axis): number =>
    axis ? inQuadrature(budget.map((term) => term.slopeSigma?.(channel, axis) ?? 0)) : 0;
  const heldOut = (terms: OfferedTerm[]): number => heldOutMisfit(folds, indicesOf(problem, terms));

  const kept = chosen.flatMap((term) => {
    if (term.id === 'gain' && hidesGain(leg, channel)) return [];
    const found = measure(problem, gram, term, chosen, mimicked);
    const others = chosen.filter((other) => other !== term);
    const standing = options.standings?.[term.id];
    const sigmas = standing ? STANDS_OUT_IF[standing] : STANDS_OUT;
    const standsOut = found.sizeK > Math.max(sigmas * found.errorK, LEAST_SIZE_K[term.id] ?? LEAST_ORBIT_K);
    // A fit without an outlying crossing knows nothing of it, so that term cannot be tested so.
    if (!standsOut || (term.by !== 'crossing' && heldOut(others) <= heldOut(chosen))) return [];
    const rivals = offers
      .filter((rival) => rival.id !== term.id && !chosen.includes(rival))
      .filter((rival) => search.judge([...others, rival]).deviance < deviance + RIVAL_MARGIN);
    return [{ term, ...found, rivals: [...new Set(rivals.map(({ id }) => id))] }];
  });

  const [gain] = offers;
  const ofGain = measure(problem, gram, gain, [...new Set([...chosen, gain])], mimicked);
  const spanK = gain.at[1] - gain.at[0];
  const lone = kept.filter(({ term }) => term.by === 'crossing');
  return {
    ...{ rows, crossings, places, scatterK, sharedK, modelK: modelErrorK(budget, channel) },
    ...leftOver(
      problem,
      gram,
      chosen,
      lone.map(({ term }) => term),
    ),
    terms: kept.flatMap(({ term: { id, by, at }, valuesK, ...rest }) =>
      by === 'crossing' ? [] : [{ id, table: closed({ by, at, deltaK: valuesK }), ...rest }],
    ),
    slope: {
      value: (ofGain.valuesK[1] - ofGain.valuesK[0]) / spanK,
      error: hidesGain(leg, channel) ? Infinity : ofGain.errorK / spanK,
      isKept: kept.some(({ term }) => term === gain),
    },
    outlierRivals: lone.flatMap(({ rivals }) => rivals),
  };
}
