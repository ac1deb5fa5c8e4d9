import { filled, takeRows } from '../../numerics/columns';
import { guessState } from './first-guess';
import { fillJacobians } from './jacobians';
import { forwardModel, type Problem } from './problem';
import { gaussNewtonStep } from './step';
import { SIZE, VARIABLES } from './variables';

const MAX_ROUNDS = 12;
/** A fit still moving by now is swinging across a corner of the model, and half steps calm it. */
const DAMPED_FROM_ROUND = 5;
const SETTLED = VARIABLES.map(({ settled }) => settled);

/** The rms of the residuals, each in units of its channel's error. */
function misfitOf(residualsK: Float64Array, weights: number[]): number {
  let sum = 0;
  let count = 0;
  for (let channel = 0; channel < weights.length; channel++) {
    if (Number.isNaN(residualsK[channel])) continue;
    sum += weights[channel] * residualsK[channel] * residualsK[channel];
    count++;
  }
  return Math.sqrt(sum / count);
}

/** Moves the free values of the state to the best fit, and returns each scene's misfit. */
export function fitState(problem: Problem): Float64Array {
  const { state, tbK, free, weights } = problem;
  const stride = tbK.length * SIZE;
  const jacobians = new Float64Array(free.length * stride);
  const misfit = filled(free.length, NaN);
  const residualsK = new Float64Array(tbK.length);
  guessState(problem);
  let rows = Uint32Array.from(free.keys());
  for (let round = 0; round < MAX_ROUNDS && rows.length > 0; round++) {
    const forward = forwardModel(problem, rows);
    const current = state.map((column) => takeRows(column, rows));
    const simulatedK = forward(current);
    // Derivatives cost four runs of the model and change slowly, so each set serves two rounds.
    const wanted = round % 2 ? 0 : rows.reduce((bits, row) => bits | free[row], 0);
    fillJacobians(jacobians, rows, wanted, { state: current, tbK: simulatedK, forward });
    const damping = round < DAMPED_FROM_ROUND ? 1 : 0.5;
    rows = rows.filter((row, at) => {
      for (let channel = 0; channel < tbK.length; channel++) {
        residualsK[channel] = tbK[channel][row] - simulatedK[channel][at];
      }
      misfit[row] = misfitOf(residualsK, weights);
      const step = gaussNewtonStep(problem, row, residualsK, jacobians, row * stride);
      let moving = false;
      for (let i = 0; i < SIZE; i++) {
        state[i][row] += damping * step[i];
        moving ||= Math.abs(step[i]) > SETTLED[i];
      }
      return moving;
    });
  }
  return misfit;
}
