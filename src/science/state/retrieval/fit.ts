import { filled } from '../../numerics/columns';
import { concatenate } from '../../numerics/tables';
import { guessState } from './first-guess';
import { linearise } from './linearise';
import { SIZE } from './places';
import type { Problem } from './problem';
import { stepScenes } from './step.generated';
import { PRIOR } from './variables';

const MAX_ROUNDS = 12;
/** A fit still moving by now is swinging across a corner of the model, and half steps calm it. */
const DAMPED_FROM_ROUND = 5;

/** Moves the free values of the state to the best fit, and returns each scene's misfit. */
export function fitState(problem: Problem): Float64Array {
  const { state, free, weights } = problem;
  const misfit = filled(free.length, NaN);
  if (weights.length === 0) return misfit;
  const tbK = concatenate(problem.tbK);
  const jacobians = new Float64Array(tbK.length * SIZE);
  guessState(problem, tbK);
  let rows: Int32Array = new Int32Array(free.length).map((_, row) => row);
  for (let round = 0; round < MAX_ROUNDS && rows.length > 0; round++) {
    // Derivatives cost four runs of the model and change slowly, so each set serves two rounds.
    const wanted = round % 2 ? 0 : rows.reduce((bits, row) => bits | free[row], 0);
    const simulatedK = linearise(problem, rows, wanted, jacobians);
    const damping = round < DAMPED_FROM_ROUND ? 1 : 0.5;
    rows = stepScenes(state, free, tbK, weights, PRIOR, rows, simulatedK, jacobians, damping, misfit);
  }
  return misfit;
}
