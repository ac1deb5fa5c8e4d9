import type { Scenes } from '../../physics/scenes';
import { simulateTb } from '../../physics/simulate';
import type { Method, MethodChannel, Prediction, PredictionInput } from '../predictor';
import { predictorFor } from '../predictors';
import type { State } from '../random-scenes';
import type { TaylorVariant } from '../taylor/historical-fits';

export type FixedChannel = MethodChannel & { eiaDeg: number };

/** A Taylor variant between two sets of channels, tried on the model's own Tb. */
export interface Study extends Pick<PredictionInput, 'model' | 'options' | 'cache'> {
  method: TaylorVariant;
  from: FixedChannel[];
  to: FixedChannel[];
}

export type OneState = Record<keyof State, number>;

export function sceneOf({ sstC, windMs, vapourMm, cloudMm }: OneState): Scenes {
  return { sstC: [sstC], windMs: [windMs], vapourMm: [vapourMm], cloudMm: [cloudMm] };
}

export function predictSimulated(
  study: Study,
  scenes: Scenes,
  method: Method = study.method,
): Promise<Prediction> {
  return predictorFor(method).predict({ ...study, scenes, tb: simulateTb(study.from, scenes, study.model) });
}
