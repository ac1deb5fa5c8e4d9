/** One Gauss–Newton step of optimal estimation for one scene, within the variables' bounds. */
import type { Problem } from './problem';
import { SIZE, SST, SST_SPREAD_K, usualSstC, VAPOUR, VARIABLES } from './variables';

const WIDTH = SIZE + 1;
const [LOW, HIGH, MEAN, SPREAD] = (['low', 'high', 'mean', 'spread'] as const).map((key) =>
  Float64Array.from(VARIABLES, (variable) => variable[key]),
);

// Reused, since this runs a few times for each of many thousands of scenes.
const equations = new Float64Array(SIZE * WIDTH);
const reduced = new Float64Array(SIZE * WIDTH);
const sstRule = new Float64Array(SIZE);
const step = new Float64Array(SIZE);

/** Adds an observation with the derivatives at `slopes[at]` to the normal equations. */
function observe(slopes: Float64Array, at: number, residual: number, weight: number): void {
  for (let i = 0; i < SIZE; i++) {
    const factor = weight * slopes[at + i];
    for (let j = 0; j < SIZE; j++) equations[i * WIDTH + j] += factor * slopes[at + j];
    equations[i * WIDTH + SIZE] += factor * residual;
  }
}

function addPrior(state: Float64Array[], row: number, free: number): void {
  for (let i = 0; i < SIZE; i++) {
    if (!(free & (1 << i))) continue;
    const weight = 1 / (SPREAD[i] * SPREAD[i]);
    equations[i * WIDTH + i] += weight;
    equations[i * WIDTH + SIZE] += weight * (MEAN[i] - state[i][row]);
  }
  // The rule informs SST only: vapour is far better measured than the rule could tell it.
  if (!(free & (1 << SST))) return;
  sstRule[SST] = 1;
  observe(sstRule, 0, usualSstC(state[VAPOUR][row]) - state[SST][row], 1 / SST_SPREAD_K ** 2);
}

/** Gauss–Jordan elimination for the free variables. The others keep the `step` that they have. */
function solve(free: number): void {
  for (let i = 0; i < SIZE; i++) {
    const isFree = free & (1 << i);
    for (let j = 0; j < WIDTH; j++) {
      reduced[i * WIDTH + j] = isFree ? equations[i * WIDTH + j] : j === i ? 1 : j === SIZE ? step[i] : 0;
    }
  }
  for (let pivot = 0; pivot < SIZE; pivot++) {
    for (let i = 0; i < SIZE; i++) {
      if (i === pivot) continue;
      const factor = reduced[i * WIDTH + pivot] / reduced[pivot * WIDTH + pivot];
      for (let j = pivot; j < WIDTH; j++) reduced[i * WIDTH + j] -= factor * reduced[pivot * WIDTH + j];
    }
  }
  for (let i = 0; i < SIZE; i++) step[i] = reduced[i * WIDTH + SIZE] / reduced[i * WIDTH + i];
}

/**
 * The change in each variable, valid until the next call. `residualsK` is observed minus simulated for each
 * channel, and `jacobians` holds this scene's derivatives from `at` on, as [channel][variable].
 */
export function gaussNewtonStep(
  { state, weights, free: freeBits }: Problem,
  row: number,
  residualsK: Float64Array,
  jacobians: Float64Array,
  at: number,
): Float64Array {
  let free = freeBits[row];
  equations.fill(0);
  step.fill(0);
  addPrior(state, row, free);
  for (let channel = 0; channel < residualsK.length; channel++) {
    if (Number.isNaN(residualsK[channel])) continue;
    observe(jacobians, at + channel * SIZE, residualsK[channel], weights[channel]);
  }
  // The variable that overshoots its bound furthest is held there, and the rest are solved again.
  for (;;) {
    solve(free);
    let worst = -1;
    let worstExcess = 0;
    for (let i = 0; i < SIZE; i++) {
      const next = state[i][row] + step[i];
      const excess = Math.max(LOW[i] - next, next - HIGH[i]) / SPREAD[i];
      if (free & (1 << i) && excess > worstExcess) {
        worst = i;
        worstExcess = excess;
      }
    }
    if (worst < 0) return step;
    const value = state[worst][row];
    step[worst] = (value + step[worst] < LOW[worst] ? LOW[worst] : HIGH[worst]) - value;
    free &= ~(1 << worst);
  }
}
