import { doubleDifference } from './double-difference';
import { methodInfo } from './methods';
import type { Method, Predictor } from './predictor';
import { regression } from './regression/regression';
import { spectralRatio } from './spectral-ratio';
import { historicalTaylor } from './taylor/historical';
import { taylor } from './taylor/taylor';

const PREDICTORS: Record<Method, Predictor> = {
  taylor,
  'taylor-2008': historicalTaylor('taylor-2008'),
  'taylor-global': historicalTaylor('taylor-global'),
  regression,
  'spectral-ratio': spectralRatio,
  'double-difference': doubleDifference,
};

export function predictorFor(method: Method): Predictor {
  return PREDICTORS[methodInfo(method).id];
}
