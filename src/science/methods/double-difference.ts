import { simulateTb } from '../physics/simulate';
import { passbandOf } from '../sensors/channel';
import { modelSteps, withoutDirection } from './model-runs';
import { pairedPredictor, steppedPrediction, type ChannelPair } from './paired-predictor';
import type { ChannelPrediction, PredictionInput } from './predictor';
import { PIVOT_EIA_DEG } from './taylor/coverage';

/**
 * As the GPM intercalibration team does it: (observed − simulated) for the reference, less the same for the
 * target. That equals moving the reference's Tb by the difference of two runs of the model.
 */
export function byModel(pairs: ChannelPair[], { scenes, model }: PredictionInput): ChannelPrediction[] {
  const simulated = simulateTb(
    pairs.flatMap(({ source, target }) => [source, target]),
    scenes,
    model,
  );
  const atPivot = pairs.map(({ source, target }) => ({
    source: { ...passbandOf(source), pol: source.pol, eiaDeg: PIVOT_EIA_DEG },
    target: { ...passbandOf(target), pol: target.pol, eiaDeg: PIVOT_EIA_DEG },
  }));
  const frequencySteps = modelSteps(atPivot, withoutDirection(scenes), model);

  return pairs.map((pair, at) => {
    const [sourceK, targetK] = [simulated[2 * at], simulated[2 * at + 1]];
    const angleStepK = frequencySteps[at].map((step, row) => targetK[row] - sourceK[row] - step);
    return { ...steppedPrediction(pair, frequencySteps[at], angleStepK), simulated: { sourceK, targetK } };
  });
}

export const doubleDifference = pairedPredictor({ predict: byModel });
