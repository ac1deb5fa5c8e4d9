import { STATE_VARIABLES, type Leg, type LegInput, type StateVariable } from '../../calibration/leg';
import { scaleHeightsKm } from '../../physics/atmosphere/humidity';
import type { Profile, Scenes } from '../../physics/scenes';
import type { Outcome, Trial } from './term';

/** Errors shared by all boxes, at 1σ. Those that differ from box to box are in the sampling term. */
const STATE_ERRORS: Record<StateVariable, (value: number) => number> = {
  sstC: (sstC) => sstC + 1,
  windMs: (windMs) => windMs + 1,
  vapourMm: (vapourMm) => vapourMm * 1.02,
  cloudMm: (cloudMm) => cloudMm + 0.02,
};

const USUAL_SCALE_HEIGHT_KM = 2;
/** How far the height of the vapour may be off: where it is assumed, and where a profile gives it. */
const ASSUMED_HEIGHT_ERROR = 0.2;
const PROFILE_HEIGHT_ERROR = 0.05;
const TOP_OF_VAPOUR_KM = 10;

function legOf({ inputs, legs }: Outcome, input: LegInput): Leg {
  return legs[inputs.findIndex(({ boxes }) => boxes.latDeg === input.boxes.latDeg)];
}

/** Holds the state that `base` found, with any change made to it, so that nothing is fitted again. */
export function withStateOf(base: Outcome, change?: (state: Leg['state']) => Partial<Scenes>): Trial {
  const assume = (input: LegInput): Partial<Scenes> => {
    const { state } = legOf(base, input);
    return { ...state, ...change?.(state) };
  };
  return { inputs: base.inputs, estimation: { ...base.estimation, assume } };
}

/** One trial for each variable, with that variable off by its error. */
export function stateVariants(base: Outcome): Trial[] {
  return STATE_VARIABLES.map((variable) =>
    withStateOf(base, (state) => ({ [variable]: state[variable].map(STATE_ERRORS[variable]) })),
  );
}

function columnOf(zKm: ArrayLike<number>, density: Float64Array): number {
  return density.reduce((sum, rho, i) => (i ? sum + (rho + density[i - 1]) * (zKm[i] - zKm[i - 1]) : 0), 0);
}

/** Moves vapour upward, keeping the column. */
function lifted(profile: Profile): Profile {
  const { zKm } = profile;
  const perKm = (1 - 1 / (1 + PROFILE_HEIGHT_ERROR)) / USUAL_SCALE_HEIGHT_KM;
  const before = Float64Array.from(profile.rhoGm3);
  const after = before.map((rho, level) => rho * Math.exp(perKm * Math.min(zKm[level], TOP_OF_VAPOUR_KM)));
  const scale = columnOf(zKm, before) / columnOf(zKm, after) || 1;
  return { ...profile, rhoGm3: after.map((rho) => rho * scale) };
}

/** The vapour lies higher than was thought, and whatever is fitted is fitted again. */
export function profileVariant(base: Outcome): Trial {
  const assume = (input: LegInput): Partial<Scenes> => {
    const heightsKm = scaleHeightsKm(legOf(base, input).scenes, base.estimation.model);
    return { vapourScaleHeightKm: heightsKm.map((heightKm) => heightKm * (1 + ASSUMED_HEIGHT_ERROR)) };
  };
  return {
    inputs: base.inputs.map(({ boxes, ancillary }) => ({
      boxes,
      ancillary: { ...ancillary, profiles: ancillary.profiles?.map((profile) => profile && lifted(profile)) },
    })),
    estimation: { ...base.estimation, assume },
  };
}
