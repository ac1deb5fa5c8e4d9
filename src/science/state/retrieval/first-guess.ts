/** What is believed about each scene before its Tb is seen, and how surely. */

import { filled } from '../../numerics/columns';
import { ADJUSTMENTS } from '../../physics/atmosphere/adjustments';
import { usualVapourMm } from '../../physics/atmosphere/humidity';
import { vapourColumnMm } from '../../physics/atmosphere/profile';
import type { Scenes } from '../../physics/scenes';
import { usualSstC } from '../usual-sst';
import { STATE_VARIABLES, VARIABLES, type StateVariable, type Variable } from './variables';

export interface Belief {
  value: Float64Array;
  /** Its error, 1σ. */
  error: Float64Array;
  /** How far the fit may move it: `error`, or 0 where it is held. */
  freedom: Float64Array;
}

export type FirstGuess = Record<Variable, Belief>;

/** The share of a first guess's error that all scenes have in common, and that no mean over boxes removes. */
export const SHARED_ERROR_SHARE = 0.4;

/** Three errors of the model, as fractions. Left unfitted, they would pass for vapour. The first is assumed. */
export const PERMITTIVITY_ERROR = 0.02;
/** Those of oxygen's non-resonant absorption and of the vapour's continuum (Cimini et al. 2018). */
export const DRY_AIR_ERROR = 0.09;
export const CONTINUUM_ERROR = 0.093;

const ANALYSIS_ERRORS: Record<StateVariable, (value: number) => number> = {
  sstC: () => 1,
  windMs: () => 2,
  vapourMm: (mm) => 0.3 + 0.08 * mm,
  cloudMm: () => 0.1,
};

/** Of `ADJUSTMENTS`: air temperature in kelvin, then humidity from the surface up, as fractions. */
const PROFILE_ERRORS = [1, 0.08, 0.12, 0.2, 0.25, 0.3, 0.3];
const NO_PROFILE_ERRORS = [3, 0.15, 0.25, 0.45, 0.7, 0.9, 0.9];

/** A value and its error, from the latitude alone. Without one, the whole ocean's. */
function climate(name: StateVariable, latDeg: number): [value: number, error: number] {
  if (name === 'windMs') return [7.5, 5];
  if (name === 'cloudMm') return [0.05, 0.2];
  if (Number.isNaN(latDeg)) return name === 'sstC' ? [17, 15] : [28, 30];
  const [sstC, spreadK] = usualSstC(latDeg);
  if (name === 'sstC') return [sstC, spreadK];
  const vapourMm = usualVapourMm(sstC);
  return [vapourMm, 10 + 0.3 * vapourMm];
}

export interface Leeway {
  /** Whether what is known is a first guess, or is to be held. */
  adjustsKnown: boolean;
  /** Whether channels that tell the shape of the humidity profile take part. */
  seesProfile: boolean;
}

export function firstGuess(
  known: Partial<Scenes>,
  count: number,
  { adjustsKnown, seesProfile }: Leeway,
): FirstGuess {
  const beliefs = VARIABLES.map((name) => [
    name,
    { value: filled(count, 0), error: filled(count, 0), freedom: filled(count, 0) },
  ]);
  const guess: FirstGuess = Object.fromEntries(beliefs);
  const believe = (name: Variable, row: number, [value, error]: number[], isFree: boolean): void => {
    guess[name].value[row] = value;
    guess[name].error[row] = error;
    guess[name].freedom[row] = isFree ? error : 0;
  };
  for (let row = 0; row < count; row++) {
    const profile = known.profiles?.[row];
    for (const name of STATE_VARIABLES) {
      const given = known[name]?.[row] ?? NaN;
      const value = name === 'vapourMm' && profile && Number.isNaN(given) ? vapourColumnMm(profile) : given;
      if (Number.isNaN(value)) believe(name, row, climate(name, known.latDeg?.[row] ?? NaN), true);
      else believe(name, row, [value, ANALYSIS_ERRORS[name](value)], adjustsKnown);
    }
    // Without a known SST to set them apart from, the SST takes up these errors.
    const fitsModel = adjustsKnown && Number.isFinite(known.sstC?.[row]);
    believe('permittivityFactor', row, [1, PERMITTIVITY_ERROR], fitsModel);
    believe('dryAirFactor', row, [1, DRY_AIR_ERROR], fitsModel);
    believe('continuumFactor', row, [1, CONTINUUM_ERROR], fitsModel);
    ADJUSTMENTS.forEach((name, at) =>
      believe(
        name,
        row,
        [0, (profile ? PROFILE_ERRORS : NO_PROFILE_ERRORS)[at]],
        profile ? adjustsKnown : seesProfile,
      ),
    );
  }
  return guess;
}
