/** Starts each fit one linear step from the most alike of a few typical scenes, which saves two rounds of the model. */
import { mean } from '../../numerics/moments';
import { recentValues } from '../../numerics/recent-values';
import type { ResolvedModel } from '../../physics/model';
import type { Channel } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import { fillJacobians } from './jacobians';
import type { Problem } from './problem';
import { gaussNewtonStep } from './step';
import { oceanState, SIZE, usualSstC, VARIABLES } from './variables';

const TYPICAL_SCENES = [3, 8, 14, 21, 29, 38, 48, 60].flatMap((vapourMm) =>
  [4, 10, 17].flatMap((windMs) =>
    [0.03, 0.25].map((cloudMm) => [usualSstC(vapourMm), windMs, vapourMm, cloudMm]),
  ),
);

const TYPICAL_STATE = VARIABLES.map((_, i) => Float64Array.from(TYPICAL_SCENES, (scene) => scene[i]));

/** The typical scenes' Tb, [channel][scene], and its derivatives. */
interface Linearised {
  typicalK: Float64Array[];
  jacobians: Float64Array;
}

function mostAlike(
  { tbK, weights }: Problem,
  row: number,
  typicalK: Float64Array[],
  distances: Float64Array,
): number {
  distances.fill(0);
  for (let channel = 0; channel < tbK.length; channel++) {
    const observed = tbK[channel][row];
    if (Number.isNaN(observed)) continue;
    const typical = typicalK[channel];
    const weight = weights[channel];
    for (let scene = 0; scene < distances.length; scene++) {
      distances[scene] += weight * (observed - typical[scene]) * (observed - typical[scene]);
    }
  }
  let best = 0;
  for (let scene = 1; scene < distances.length; scene++) if (distances[scene] < distances[best]) best = scene;
  return best;
}

function stepFromTypical(problem: Problem, { typicalK, jacobians }: Linearised): void {
  const { state, free, tbK } = problem;
  const stride = tbK.length * SIZE;
  const distances = new Float64Array(TYPICAL_SCENES.length);
  const residualsK = new Float64Array(tbK.length);
  for (let row = 0; row < free.length; row++) {
    const scene = mostAlike(problem, row, typicalK, distances);
    for (let i = 0; i < SIZE; i++) if (free[row] & (1 << i)) state[i][row] = TYPICAL_STATE[i][scene];
    for (let channel = 0; channel < tbK.length; channel++) {
      let simulatedK = typicalK[channel][scene];
      for (let i = 0; i < SIZE; i++) {
        simulatedK +=
          jacobians[scene * stride + channel * SIZE + i] * (state[i][row] - TYPICAL_STATE[i][scene]);
      }
      residualsK[channel] = tbK[channel][row] - simulatedK;
    }
    const step = gaussNewtonStep(problem, row, residualsK, jacobians, scene * stride);
    for (let i = 0; i < SIZE; i++) state[i][row] += step[i];
  }
}

function linearise(channels: Channel[], model: ResolvedModel): Linearised {
  const forward = (columns: Float64Array[]): Float64Array[] =>
    simulateTb(
      channels,
      oceanState((i) => columns[i]),
      model,
    );
  const typicalK = forward(TYPICAL_STATE);
  const jacobians = new Float64Array(TYPICAL_SCENES.length * channels.length * SIZE);
  fillJacobians(jacobians, [...TYPICAL_SCENES.keys()], 2 ** SIZE - 1, {
    state: TYPICAL_STATE,
    tbK: typicalK,
    forward,
  });
  return { typicalK, jacobians };
}

/** The uncertainty budget fits the same channels dozens of times. */
const remembered = recentValues<Linearised>(16);

export function guessState(problem: Problem): void {
  const { model } = problem;
  const channels = problem.channels.map(({ ghz, pol, eiaDeg }) => ({
    ghz,
    pol,
    eiaDeg: typeof eiaDeg === 'number' ? eiaDeg : mean(eiaDeg),
  }));
  stepFromTypical(
    problem,
    remembered(JSON.stringify([channels, model]), () => linearise(channels, model)),
  );
}
