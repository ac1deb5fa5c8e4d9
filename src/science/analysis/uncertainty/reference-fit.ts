import { STATE_VARIABLES, takeInput, type Leg, type LegInput } from '../../calibration/leg';
import { viewsOf } from '../../calibration/views';
import { bandOf, LOW_BAND } from '../../methods/coverage';
import { mean } from '../../numerics/moments';
import { splitEvenly } from '../../numerics/tables';
import { simulateTb } from '../../physics/simulate';
import { alterChannels } from './alter-boxes';
import { withMethod, withModel } from './model-variants';
import { subsample } from './subsample';
import { inQuadrature, lastLeg, type Outcome, type Term } from './term';
import { PROBE_BOXES, PROBE_K, type Transfer } from './transfer';
import { carryOut, firstLegOf } from './variants';

/** How far the reference's channels are off, judged by the part of their errors that no state can explain. */
function channelErrorK({ inputs: [input], legs: [leg], estimation }: Outcome, fitted: number): number {
  const views = viewsOf(input, 'reference', estimation.settings.windDirection);
  const residualsK = input.boxes.reference.channels.flatMap(({ ghz, tbK }, channel) => {
    if (bandOf(ghz) !== LOW_BAND) return [];
    const [simulatedK] = simulateTb([views[channel]], leg.scenes, estimation.model);
    return [mean(tbK.map((value, row) => value - simulatedK[row]))].filter(Number.isFinite);
  });
  return inQuadrature(residualsK) / Math.sqrt(Math.max(1, residualsK.length - fitted));
}

/** The boxes once for each channel of the reference, with that channel raised. One estimate of all is the quickest. */
function raisedInTurn(input: LegInput): LegInput {
  const { length, reference } = input.boxes;
  const rows = new Uint32Array(length * reference.channels.length).map((_, row) => row % length);
  return alterChannels(takeInput(input, rows), 'reference', ({ tbK }, channel) => ({
    tbK: tbK.map((value, row) => (Math.floor(row / length) === channel ? value + PROBE_K : value)),
  }));
}

/** [channel][turn] */
function meanStepsK({ channels }: Leg, turns: number): number[][] {
  const means = (stepsK: Float64Array): number[] => splitEvenly(stepsK, turns).map(mean);
  return channels.map(({ frequencyStepK, angleStepK }) => {
    const ofAngleK = means(angleStepK);
    return means(frequencyStepK).map((stepK, turn) => stepK + ofAngleK[turn]);
  });
}

/**
 * A bias of the reference that looks like weather goes into the fitted state, and from there into the steps.
 * It cannot be seen, but is taken to be as large as the biases that can. Gives the shifts of the first leg, as
 * [channel of the reference][channel of its target].
 */
export async function probeReference(run: Outcome): Promise<number[][]> {
  const [first] = run.legs;
  const fitted = STATE_VARIABLES.filter((variable) => first.origins[variable].retrieval > 0).length;
  if (fitted === 0) return [];
  const alone = run.legs.length > 1 ? firstLegOf(run) : run;
  const own = { inputs: subsample(alone, PROBE_BOXES), estimation: alone.estimation };
  const base = await carryOut(withModel(withMethod(own, 'double-difference'), { exact: false }));
  const errorK = Math.max(channelErrorK(base, fitted), run.estimation.settings.referenceUncertaintyK);
  const probed = first.boxes.reference.channels;
  const usualK = meanStepsK(lastLeg(base), 1).flat();
  const raised = await carryOut({ ...base, inputs: base.inputs.map(raisedInTurn) });
  const stepsK = meanStepsK(lastLeg(raised), probed.length);
  return probed.map((_, turn) => usualK.map((stepK, c) => ((stepsK[c][turn] - stepK) * errorK) / PROBE_K));
}

export function referenceFitTerm(shiftsK: number[][], transfer?: Transfer): Term {
  return {
    id: 'referenceFit',
    label: "Reference's errors in the state",
    sigmaK: (channel) =>
      inQuadrature(shiftsK.map((shifts) => (transfer ? transfer(shifts, channel) : shifts[channel]))),
  };
}
