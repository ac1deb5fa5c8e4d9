import { filled, rowsWhere } from '../../numerics/columns';
import type { ResolvedModel } from '../../physics/model';
import { takeChannel, takeScenes, type Channel, type Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import type { FirstGuess } from './first-guess';
import { nextState, type Linearised } from './gauss-newton';
import { jacobian, type TbColumns } from './jacobian';
import { STATE_VARIABLES, STEPPING, VARIABLES, type OceanState, type Variable } from './variables';

export interface Problem {
  channels: Channel[];
  /** [channel][scene], NaN where it is not to be used. */
  tbK: TbColumns;
  /** Each channel's error, 1σ, as [channel][scene]. */
  errorsK: TbColumns;
  guess: FirstGuess;
  /** All that is known of the scenes besides. */
  setting: Partial<Scenes>;
  model: ResolvedModel;
}

export interface Fit {
  scenes: Scenes & OceanState;
  /** Observed less simulated at the state found, [channel][scene]. */
  residualsK: TbColumns;
}

const MAX_ROUNDS = 12;
/** A fit still moving by now is swinging across a corner of the model, and half steps calm it. */
const DAMPED_FROM_ROUND = 6;
/** Bounds the memory that the derivatives take. */
const SCENES_AT_ONCE = 4096;

export const freeVariables = (guess: FirstGuess): Variable[] =>
  VARIABLES.filter((name) => guess[name].freedom.some(Boolean));

/** One scene of a problem. `slopes` is its Jacobian's row `at`. */
export function linearisedAt(
  { guess, tbK, errorsK }: Problem,
  row: number,
  free: Variable[],
  slopes: TbColumns[],
  at: number,
): Linearised {
  return {
    K: slopes.map((columns) => columns.map((column) => column[at])),
    rootSa: free.map((name) => guess[name].freedom[row]),
    rootSe: tbK.map((column, channel) => (Number.isNaN(column[row]) ? Infinity : errorsK[channel][row])),
  };
}

function fitRows(problem: Problem, { scenes, residualsK }: Fit, free: Variable[], all: number[]): void {
  const { tbK, guess, model } = problem;
  const state = free.map((name) => scenes[name] as Float64Array);
  const stepping = free.map((name) => STEPPING[name]);
  const linearised = new Map<number, Linearised>();
  let rows = all;
  for (let round = 0; round < MAX_ROUNDS && rows.length > 0; round++) {
    const [channels, some] = [
      problem.channels.map((channel) => takeChannel(channel, rows)),
      takeScenes(scenes, rows),
    ];
    const simulatedK = simulateTb(channels, some, model);
    // Derivatives cost a run of the model for each variable and change slowly, so each set serves two rounds.
    if (round % 2 === 0) {
      const slopes = jacobian(channels, some, model, free, simulatedK);
      rows.forEach((row, at) => linearised.set(row, linearisedAt(problem, row, free, slopes, at)));
    }
    rows = rows.filter((row, at) => {
      const scene = linearised.get(row) as Linearised;
      const [x, xa] = [state.map((column) => column[row]), free.map((name) => guess[name].value[row])];
      const residualK = tbK.map((column, channel) => column[row] - simulatedK[channel][at]);
      const step = nextState(scene, x, xa, residualK, stepping).map((value, i) => value - x[i]);
      const shortened = Math.max(
        round < DAMPED_FROM_ROUND ? 1 : 2,
        ...step.map((move, i) => Math.abs(move) / stepping[i].longest),
      );
      step.forEach((move, i) => (state[i][row] += move / shortened));
      residualK.forEach((before, channel) => {
        residualsK[channel][row] = scene.K.reduce(
          (left, slopes, i) => left - (slopes[channel] * step[i]) / shortened,
          before,
        );
      });
      return step.some((move, i) => Math.abs(move) > stepping[i].settled);
    });
  }
}

/** Moves each scene's free variables from their first guess to the best fit. */
export function fitState(problem: Problem): Fit {
  const { guess, tbK, setting } = problem;
  const count = guess.sstC.value.length;
  const free = freeVariables(guess);
  const columns = [...STATE_VARIABLES, ...free].map((name) => [name, guess[name].value.slice()]);
  const fit: Fit = {
    scenes: { ...setting, ...Object.fromEntries(columns) },
    residualsK: tbK.map(() => filled(count, NaN)),
  };
  const rows = Array.from(rowsWhere(count, (row) => tbK.some((column) => !Number.isNaN(column[row]))));
  for (let first = 0; first < rows.length; first += SCENES_AT_ONCE)
    fitRows(problem, fit, free, rows.slice(first, first + SCENES_AT_ONCE));
  return fit;
}
