/** Starts each fit one linear step from the most alike of a few typical scenes, which saves two rounds of the model. */
import { mean } from '../../numerics/moments';
import { recentValues } from '../../numerics/recent-values';
import { concatenate } from '../../numerics/tables';
import type { ResolvedModel } from '../../physics/model';
import type { Channel, Scenes } from '../../physics/scenes';
import { linearise } from './linearise';
import { SIZE } from './places';
import type { Problem } from './problem';
import { usualSstC } from './sst-rule';
import { stepFromTypical } from './step.generated';
import { PRIOR, VARIABLES } from './variables';

const TYPICAL_SCENES = [3, 8, 14, 21, 29, 38, 48, 60].flatMap((vapourMm) =>
  [4, 10, 17].flatMap((windMs) =>
    [0.03, 0.25].map((cloudMm) => [usualSstC(vapourMm), windMs, vapourMm, cloudMm]),
  ),
);

const TYPICAL_STATE = concatenate(
  VARIABLES.map((_, i) => Float64Array.from(TYPICAL_SCENES, (scene) => scene[i])),
);

/** The typical scenes' Tb and its derivatives. */
interface Linearised {
  typicalK: Float64Array;
  jacobians: Float64Array;
}

function lineariseTypical(channels: Channel[], model: ResolvedModel): Linearised {
  const jacobians = new Float64Array(TYPICAL_SCENES.length * channels.length * SIZE);
  const typical = { channels, state: TYPICAL_STATE, setting: {} as Scenes, model };
  return {
    jacobians,
    typicalK: linearise(typical, Int32Array.from(TYPICAL_SCENES.keys()), 2 ** SIZE - 1, jacobians),
  };
}

/** The uncertainty budget fits the same channels dozens of times. */
const remembered = recentValues<Linearised>(16);

/** `tbK` is the problem's, joined. */
export function guessState(problem: Problem, tbK: Float64Array): void {
  const { state, free, weights, model } = problem;
  const channels = problem.channels.map(({ ghz, pol, eiaDeg }) => ({
    ghz,
    pol,
    eiaDeg: typeof eiaDeg === 'number' ? eiaDeg : mean(eiaDeg),
  }));
  const key = JSON.stringify([channels, model]);
  const { typicalK, jacobians } = remembered(key, () => lineariseTypical(channels, model));
  stepFromTypical(state, free, tbK, weights, PRIOR, TYPICAL_STATE, typicalK, jacobians);
}
