import { forEarlierLeg } from '../../calibration/estimate';
import { STATE_VARIABLES, type Leg } from '../../calibration/leg';
import { viewsOf } from '../../calibration/views';
import { bandOf, LOW_BAND } from '../../methods/coverage';
import { mean } from '../../numerics/moments';
import { simulateTb } from '../../physics/simulate';
import { withMethod, withModel } from './model-variants';
import { subsample } from './subsample';
import { inQuadrature, lastLeg, type Outcome, type Term } from './term';
import { PROBE_BOXES, PROBE_K, raiseReference, type Transfer } from './transfer';
import { carryOut } from './variant-terms';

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

const meanStepsK = ({ channels }: Leg): number[] =>
  channels.map(({ frequencyStepK, angleStepK }) => mean(frequencyStepK) + mean(angleStepK));

/**
 * A bias of the reference that looks like weather goes into the fitted state, and from there into the steps.
 * It cannot be seen, but is taken to be as large as the biases that can.
 */
export async function referenceFitTerm(run: Outcome, transfer?: Transfer): Promise<Term> {
  const names = { id: 'referenceFit', label: "Reference's errors in the state" };
  const [first] = run.legs;
  const fitted = STATE_VARIABLES.filter((variable) => first.origins[variable].retrieval > 0).length;
  if (fitted === 0) return { ...names, sigmaK: () => 0 };
  const own = {
    inputs: subsample(run, PROBE_BOXES).slice(0, 1),
    estimation: transfer ? forEarlierLeg(run.estimation) : run.estimation,
  };
  const base = await carryOut(withModel(withMethod(own, 'double-difference'), { exact: false }));
  const errorK = Math.max(channelErrorK(base, fitted), run.estimation.settings.referenceUncertaintyK);
  const usualK = meanStepsK(lastLeg(base));
  const shiftsK: number[][] = [];
  for (const probed of first.boxes.reference.channels) {
    const raised = raiseReference(base.inputs[0], probed.name);
    const stepsK = meanStepsK(lastLeg(await carryOut({ ...base, inputs: [raised] })));
    shiftsK.push(stepsK.map((stepK, channel) => ((stepK - usualK[channel]) * errorK) / PROBE_K));
  }
  return {
    ...names,
    sigmaK: (channel) =>
      inQuadrature(shiftsK.map((shifts) => (transfer ? transfer(shifts, channel) : shifts[channel]))),
  };
}
