/** How a sample of a leg's boxes answers to small errors. It is linear, so no error needs the state fitted again. */

import { poseFit } from '../../calibration/find-state';
import { takeInput, type Estimation, type Leg, type LegInput } from '../../calibration/leg';
import { viewsOf } from '../../calibration/views';
import type { Side } from '../../collocation/boxes';
import type { MethodChannel } from '../../methods/predictor';
import { columnOf, filled, takeRows } from '../../numerics/columns';
import { mapColumns } from '../../numerics/nested-columns';
import { entriesFor } from '../../options/schema';
import type { ResolvedModel } from '../../physics/model';
import { takeScenes, type Scenes } from '../../physics/scenes';
import { simulateOutputs } from '../../physics/simulate';
import { poseProblem } from '../../state/retrieval';
import { freeVariables, linearisedAt, type Problem } from '../../state/retrieval/fit';
import { applyGain } from '../../state/retrieval/gauss-newton';
import { jacobian, type TbColumns } from '../../state/retrieval/jacobian';
import { VARIABLES } from '../../state/retrieval/variables';
import { chooseRows } from './subsample';

const SAMPLE_BOXES = 240;

/** Stands in for the scenes where none was fitted: a clear sea, over which Tb changes most with angle. */
const PLAIN_SEA = { sstC: 10, windMs: 7, vapourMm: 15, cloudMm: 0 };

/** Columns [channel][box] for both sensors. */
export type BothTb = Record<Side, TbColumns>;
export type Views = Record<Side, MethodChannel[]>;

export interface Sensitivity {
  input: LegInput;
  /** The run's own figures for these boxes. */
  leg: Leg;
  views: Views;
  scenes: Scenes;
  /** The run's model, with the layered atmosphere and its tables. */
  model: ResolvedModel;
  simulatedK: BothTb;
  /** ∂Tb/∂x for each of `VARIABLES`. */
  slopes: BothTb[];
  /** The first guess's error for each of `VARIABLES`. */
  guessErrors: Float64Array[];
  /** For each target channel, the index of its main source; -1 if it has none. */
  sources: number[];
  /** What a kelvin more in a channel of the reference adds to ΔTb through the state: [target][reference][box]. */
  throughState: TbColumns[];
}

export function simulateBoth(views: Views, scenes: Scenes, model: ResolvedModel): BothTb {
  const channels = [...views.reference, ...views.target];
  return splitSides(
    views,
    simulateOutputs({ channels, scenes, model }, ['tb'], (length) => new Float64Array(length)).tb,
  );
}

function splitSides({ reference }: Views, tbK: TbColumns): BothTb {
  return { reference: tbK.slice(0, reference.length), target: tbK.slice(reference.length) };
}

export function mapBoth(
  both: BothTb,
  change: (tbK: number, side: Side, channel: number, box: number) => number,
): BothTb {
  const mapped = (side: Side): TbColumns =>
    both[side].map((column, channel) =>
      columnOf(column.length, (box) => change(column[box], side, channel, box)),
    );
  return { reference: mapped('reference'), target: mapped('target') };
}

export function departureOf(changed: BothTb, usual: BothTb): BothTb {
  return mapBoth(changed, (tbK, side, channel, box) => tbK - usual[side][channel][box]);
}

/** (K of the target − K of its source) G, where G is the gain of the fit. */
function gainsThroughState(problem: Problem, slopes: BothTb[], sources: number[]): TbColumns[] {
  const free = freeVariables(problem.guess);
  const ofFree = free.map((name) => slopes[VARIABLES.indexOf(name)]);
  const ofReference = ofFree.map(({ reference }) => reference);
  const count = problem.guess.sstC.value.length;
  const gains = sources.map(() => problem.channels.map(() => filled(count, 0)));
  for (let box = 0; box < count; box++) {
    const scene = linearisedAt(problem, box, free, ofReference, box);
    problem.channels.forEach((_, raised) => {
      const moves = applyGain(
        scene,
        problem.channels.map((_, channel) => Number(channel === raised)),
      );
      sources.forEach((source, target) => {
        if (source < 0) return;
        gains[target][raised][box] = moves.reduce(
          (sum, move, i) => sum + move * (ofFree[i].target[target][box] - ofReference[i][source][box]),
          0,
        );
      });
    });
  }
  return gains;
}

export function sensitivityOf(given: LegInput, whole: Leg, estimation: Estimation): Sensitivity {
  const rows = chooseRows(whole, SAMPLE_BOXES);
  const input = takeInput({ ...given, boxes: whole.boxes }, rows);
  const { state, channels } = mapColumns({ state: whole.state, channels: whole.channels }, (column) =>
    takeRows(column, rows),
  );
  const leg = { ...whole, boxes: input.boxes, state, channels, scenes: takeScenes(whole.scenes, rows) };
  const model: ResolvedModel = { ...estimation.model, exact: false, atmosphere: 'layered' };
  const views = { reference: viewsOf(input, 'reference'), target: viewsOf(input, 'target') };
  const sources = channels.map((channel) =>
    views.reference.findIndex(({ name }) => name === channel.sources[0]),
  );
  const isFitted = estimation.settings.matching !== 'any-surface';
  const scenes = isFitted ? leg.scenes : entriesFor(PLAIN_SEA, (value) => filled(rows.length, value));
  const simulatedK = simulateBoth(views, scenes, model);
  const sample = { input, leg, views, scenes, model, simulatedK, sources };
  if (!isFitted) return { ...sample, slopes: [], guessErrors: [], throughState: sources.map(() => []) };

  const problem = poseProblem(poseFit(input, estimation));
  const all = [...views.reference, ...views.target];
  const slopes = jacobian(all, scenes, model, VARIABLES, [...simulatedK.reference, ...simulatedK.target]).map(
    (tbK) => splitSides(views, tbK),
  );
  const guessErrors = VARIABLES.map((name) => problem.guess[name].error);
  const throughState =
    estimation.settings.matching === 'state'
      ? sources.map(() => [])
      : gainsThroughState(problem, slopes, sources);
  return { ...sample, slopes, guessErrors, throughState };
}

/** How far ΔTb moves, as [target][box], when the reference alone reads otherwise and only the state passes that on. */
export function shiftThroughState({ leg, throughState }: Sensitivity, referenceK: TbColumns): TbColumns {
  return leg.channels.map(({ deltaK }, target) => {
    const shiftK = columnOf(deltaK.length, (box) => 0 * deltaK[box]);
    throughState[target].forEach((gain, at) => {
      const errorK = referenceK[at];
      for (let box = 0; box < shiftK.length; box++) if (gain[box]) shiftK[box] += gain[box] * errorK[box];
    });
    return shiftK;
  });
}

/** The error in ΔTb, as [target][box], where the true Tb depart from the model's by so much. What the fit absorbs drops out. */
export function shiftOf(sample: Sensitivity, { reference, target }: BothTb): TbColumns {
  return shiftThroughState(sample, reference).map((shiftK, channel) => {
    const [sourceK, targetK] = [reference[sample.sources[channel]], target[channel]];
    return columnOf(shiftK.length, (box) => shiftK[box] + sourceK?.[box] - targetK[box]);
  });
}
