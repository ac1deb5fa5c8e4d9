import { estimateChain } from '../../calibration/estimate';
import type { Method } from '../../methods/predictor';
import type { Outcome, Trial } from './term';

export async function carryOut(trial: Trial): Promise<Outcome> {
  return { ...trial, legs: await estimateChain(trial.inputs, trial.estimation) };
}

export function withMethod({ inputs, estimation }: Trial, method: Method): Trial {
  return { inputs, estimation: { ...estimation, settings: { ...estimation.settings, method } } };
}
