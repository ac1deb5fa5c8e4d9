/** Fits whichever of SST, wind, vapour and cloud are unknown to a radiometer's Tb, by optimal estimation. */
import { filled, rowsWhere, takeRows, valueAt, type Column } from '../numerics/columns';
import { concatenate, gather } from '../numerics/tables';
import { frequencyGap } from '../physics/atmosphere/atmospheres';
import { vapourColumnMm } from '../physics/atmosphere/profile';
import type { ResolvedModel } from '../physics/model';
import { takeScenes, type Channel, type Scenes } from '../physics/scenes';
import { fitState } from './retrieval/fit';
import { VAPOUR } from './retrieval/places';
import { takeChannels, type Problem } from './retrieval/problem';
import { oceanState, VARIABLES, type OceanState } from './retrieval/variables';

/** Residuals of three times the allowed error, 6 K rms, mean rain, ice, land or interference. */
export const MAX_MISFIT = 3;

export interface RetrievalInput {
  channels: (Channel & { name: string })[];
  /** [channel][scene], NaN where missing. */
  tbK: Column[];
  /** NaN where unknown. A scene with a profile keeps its humidity, unless `vapourMm` is given. */
  known: Partial<Scenes>;
  model: ResolvedModel;
}

export interface Retrieval {
  /** Ready for `simulate`. */
  scenes: Scenes;
  /** NaN where a value is unknown and no channel could be used. */
  state: OceanState;
  /** The rms residual in units of each channel's allowed error; 0 where nothing was fitted, NaN where nothing could be. */
  misfit: Float64Array;
  warnings: string[];
}

/**
 * The error allowed for a channel, which covers a reference that is not well calibrated. Near 89 GHz the model
 * knows less, and sounding channels depend on more than these four variables, so they are left out.
 */
function allowedErrorK({ ghz }: Channel): number {
  if (ghz >= 4 && ghz <= 41) return 2;
  return ghz >= 80 && ghz <= 95 ? 6 : Infinity;
}

function knownState(known: Partial<Scenes>, count: number): Float64Array[] {
  const state = VARIABLES.map(({ name }) =>
    known[name] ? Float64Array.from(known[name]) : filled(count, NaN),
  );
  known.profiles?.forEach((profile, row) => {
    if (profile && Number.isNaN(state[VAPOUR][row])) state[VAPOUR][row] = vapourColumnMm(profile);
  });
  return state;
}

/** Scenes whose channels cannot tell the unknowns apart, so that the prior decides. */
function weakFits({ channels, tbK, free }: Problem): string[] {
  const count = rowsWhere(free.length, (row) => {
    let spare = 0;
    let seesVapour = !(free[row] & (1 << VAPOUR));
    for (let i = 0; i < VARIABLES.length; i++) spare -= (free[row] >> i) & 1;
    for (let channel = 0; channel < channels.length; channel++) {
      if (Number.isNaN(tbK[channel][row])) continue;
      spare++;
      seesVapour ||= Math.abs(channels[channel].ghz - 21.5) < 3.5;
    }
    return spare < 0 || !seesVapour;
  }).length;
  if (count === 0) return [];
  return [
    `In ${count} of ${free.length} scenes the reference has too few channels, or none at 18–25 GHz, to fix the ` +
      "ocean's state, so it leans on climatology. Load ancillary fields for a better one.",
  ];
}

function poseProblem(
  input: RetrievalInput,
  state: Float64Array[],
  free: Uint8Array,
  rows: Uint32Array,
): Problem {
  const used = rowsWhere(
    input.channels.length,
    (channel) => allowedErrorK(input.channels[channel]) < Infinity,
  );
  const channels = takeChannels(
    Array.from(used, (channel) => input.channels[channel]),
    rows,
  );
  const tbK = channels.map(({ eiaDeg }, at) =>
    takeRows(input.tbK[used[at]], rows).map((tb, row) =>
      Number.isFinite(tb + valueAt(eiaDeg, row)) ? tb : NaN,
    ),
  );
  const hasGap = frequencyGap(
    channels.map(({ ghz }) => ghz),
    input.model,
  );
  return {
    channels,
    tbK,
    weights: channels.map((channel) => allowedErrorK(channel) ** -2),
    state: concatenate(state.map((column) => takeRows(column, rows))),
    free: gather(free, rows),
    setting: takeScenes(input.known as Scenes, rows),
    // The tables' error is far below anything that a fit resolves.
    model: { ...input.model, exact: false, atmosphere: hasGap ? 'layered' : input.model.atmosphere },
  };
}

export function retrieveState(input: RetrievalInput): Retrieval {
  const { known } = input;
  const count = input.tbK[0]?.length ?? known.sstC?.length ?? 0;
  const columns = knownState(known, count);
  const free = new Uint8Array(count);
  columns.forEach((column, i) =>
    column.forEach((value, row) => (free[row] |= Number(Number.isNaN(value)) << i)),
  );
  const rows = rowsWhere(count, (row) => free[row] > 0);
  const misfit = new Float64Array(count);
  let warnings: string[] = [];
  if (rows.length > 0) {
    const problem = poseProblem(input, columns, free, rows);
    const fitted = fitState(problem);
    rows.forEach((row, at) => {
      misfit[row] = fitted[at];
      if (!Number.isNaN(fitted[at]))
        columns.forEach((column, i) => (column[row] = problem.state[i * rows.length + at]));
    });
    warnings = weakFits(problem);
  }
  const state = oceanState((i) => columns[i]);
  return { scenes: { ...known, ...state }, state, misfit, warnings };
}
