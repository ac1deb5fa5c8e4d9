/** Fits the ocean's state to a radiometer's Tb, by optimal estimation. */

import { filled, rowsWhere, valueAt, type Column } from '../numerics/columns';
import { mean } from '../numerics/moments';
import { frequencyGap } from '../physics/atmosphere/atmospheres';
import type { ResolvedModel } from '../physics/model';
import type { Channel, Scenes } from '../physics/scenes';
import { bandOf, isHumidityChannel, seesSea } from '../sensors/bands';
import { firstGuess, SHARED_ERROR_SHARE } from './retrieval/first-guess';
import { fitState, type Problem } from './retrieval/fit';
import type { TbColumns } from './retrieval/jacobian';
import { STATE_VARIABLES, type OceanState, type StateVariable } from './retrieval/variables';

/** A misfit is an rms residual in units of this many times its band's `fitErrorK`: 2 K below 50 GHz. */
const MISFIT_UNIT = 5;
/** Residuals of 6 K rms below 50 GHz mean rain, ice, land or interference. */
export const MAX_MISFIT = 3;

export interface RetrievalInput {
  channels: Channel[];
  /** [channel][scene], NaN where missing. */
  tbK: Column[];
  /** NaN where unknown. A scene with a profile takes its vapour from it, unless `vapourMm` is given. */
  known: Partial<Scenes>;
  model: ResolvedModel;
  /** Takes what is known as a first guess, instead of holding it. */
  adjustsKnown?: boolean;
  /** How far the radiometer's own calibration may be off in each channel, 1σ. */
  calibrationErrorK?: number;
}

export interface Retrieval {
  /** Ready for `simulate`. */
  scenes: Scenes;
  /** NaN where a value is unknown and no channel could be used. */
  state: OceanState;
  /** NaN where no channel could be used. */
  misfit: Float64Array;
  /** Observed less simulated, [channel][scene]; NaN where a channel took no part. */
  residualsK: TbColumns;
  warnings: string[];
}

/** A channel outside the covered bands keeps its place, with no Tb. */
export function poseProblem({
  channels,
  tbK,
  known,
  model,
  adjustsKnown = false,
  calibrationErrorK = 0,
}: RetrievalInput): Problem {
  const count = tbK[0]?.length ?? known.sstC?.length ?? 0;
  const usableK = channels.map((channel, at) => {
    const isCovered = bandOf(channel) !== undefined;
    return Float64Array.from(tbK[at], (value, row) =>
      isCovered && Number.isFinite(value + valueAt(channel.eiaDeg, row)) ? value : NaN,
    );
  });
  const seesProfile = channels.some(
    (channel, at) => isHumidityChannel(channel) && usableK[at].some(Number.isFinite),
  );
  // An error of calibration is in every scene, where only a share of an analysis's is. The mean over scenes is what counts.
  const isAnalysed = (row: number): boolean =>
    adjustsKnown && Boolean(known.profiles?.[row] ?? Number.isFinite(known.vapourMm?.[row]));
  const ownK = filled(count, 0).map(
    (_, row) => calibrationErrorK / (isAnalysed(row) ? SHARED_ERROR_SHARE : 1),
  );
  const hasGap = frequencyGap(
    channels.map(({ ghz }) => ghz),
    model,
  );
  return {
    channels,
    tbK: usableK,
    errorsK: channels.map((channel) => {
      const modelK = bandOf(channel)?.fitErrorK ?? Infinity;
      return ownK.map((errorK) => Math.hypot(modelK, errorK));
    }),
    guess: firstGuess(known, count, { adjustsKnown, seesProfile }),
    setting: known,
    // The tables' error is far below anything that a fit resolves.
    model: { ...model, exact: false, atmosphere: hasGap ? 'layered' : model.atmosphere },
  };
}

function misfitsOf({ channels, guess }: Problem, residualsK: TbColumns): Float64Array {
  const unitsK = channels.map((channel) => MISFIT_UNIT * (bandOf(channel)?.fitErrorK ?? NaN));
  return guess.sstC.value.map((_, row) =>
    Math.sqrt(mean(residualsK.map((column, at) => (column[row] / unitsK[at]) ** 2))),
  );
}

/** Scenes whose channels cannot tell the unknowns apart, so that climatology decides. */
function weakFits(
  { channels, tbK, setting }: Problem,
  isUnknown: (name: StateVariable, row: number) => boolean,
): string[] {
  const length = tbK[0]?.length ?? setting.sstC?.length ?? 0;
  const count = rowsWhere(length, (row) => {
    const used = channels.filter((channel, at) => seesSea(channel) && !Number.isNaN(tbK[at][row]));
    const seesVapour = used.some(({ ghz }) => Math.abs(ghz - 21.5) < 3.5);
    return (
      used.length < STATE_VARIABLES.filter((name) => isUnknown(name, row)).length ||
      (isUnknown('vapourMm', row) && !seesVapour)
    );
  }).length;
  if (count === 0) return [];
  return [
    `In ${count} of ${length} scenes the reference has too few channels, or none at 18–25 GHz, to fix the ` +
      "ocean's state, so it leans on climatology. Load ancillary fields for a better one.",
  ];
}

export function retrieveState(input: RetrievalInput): Retrieval {
  const { known } = input;
  const problem = poseProblem(input);
  const { scenes, residualsK } = fitState(problem);
  const misfit = misfitsOf(problem, residualsK);
  const isUnknown = (name: StateVariable, row: number): boolean =>
    !Number.isFinite(known[name]?.[row]) && !(name === 'vapourMm' && known.profiles?.[row]);
  // Climatology alone is no state.
  misfit.forEach((value, row) => {
    if (Number.isNaN(value))
      for (const name of STATE_VARIABLES) if (isUnknown(name, row)) scenes[name][row] = NaN;
  });
  const { sstC, windMs, vapourMm, cloudMm } = scenes;
  return {
    scenes,
    state: { sstC, windMs, vapourMm, cloudMm },
    misfit,
    residualsK,
    warnings: weakFits(problem, isUnknown),
  };
}
