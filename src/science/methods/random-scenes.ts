import { seededRandom } from '../numerics/random';
import { scaleHeightsKm } from '../physics/atmosphere/humidity';
import type { ResolvedModel } from '../physics/model';
import type { Scenes } from '../physics/scenes';

export type State = Record<'sstC' | 'windMs' | 'vapourMm' | 'cloudMm', Float64Array>;

export interface StateLimits {
  lowestSstC: number;
  highestSstC: number;
  highestWindMs: number;
  highestCloudMm: number;
}

/** The open ocean without rain. */
export const WHOLE_OCEAN: StateLimits = {
  lowestSstC: -2,
  highestSstC: 33,
  highestWindMs: 20,
  highestCloudMm: 0.35,
};

/** About the column of saturated air over a sea this warm: 6 % more for each kelvin, after Clausius–Clapeyron. */
function moistColumnMm(sstC: number): number {
  return Math.min(70, 12 * Math.exp(0.06 * sstC));
}

/** Uniform within the limits, but for vapour, which stays between 30 and 100 % of what the sea's warmth allows. */
export function randomStates(count: number, seed: number, limits = WHOLE_OCEAN): State {
  const random = seededRandom(seed);
  const column = (): Float64Array => new Float64Array(count);
  const state = { sstC: column(), windMs: column(), vapourMm: column(), cloudMm: column() };
  for (let row = 0; row < count; row++) {
    state.sstC[row] = random.uniform(limits.lowestSstC, limits.highestSstC);
    state.windMs[row] = random.uniform(0, limits.highestWindMs);
    state.vapourMm[row] = random.uniform(0.3, 1) * moistColumnMm(state.sstC[row]);
    state.cloudMm[row] = random.uniform(0, limits.highestCloudMm);
  }
  return state;
}

/** Random states in which thin cloud is the commonest, under air of varied warmth, lapse rate and depth of vapour. */
export function randomWeather(count: number, seed: number, model: ResolvedModel): Scenes {
  const state = randomStates(count, seed);
  const random = seededRandom(~seed);
  return {
    ...state,
    cloudMm: state.cloudMm.map((cloudMm) => cloudMm ** 2 / WHOLE_OCEAN.highestCloudMm),
    airTempK: state.sstC.map((sstC) => sstC + 273.15 + random.uniform(-3, 1)),
    lapseRateKPerKm: state.sstC.map(() => random.uniform(5, 7)),
    vapourScaleHeightKm: scaleHeightsKm(state, model).map((usualKm) => usualKm * random.uniform(0.75, 1.25)),
  };
}
