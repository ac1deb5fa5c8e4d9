import type { Column, Table } from '../numerics/columns';
import type { ResolvedModel } from '../physics/model';
import type { Channel, Scenes } from '../physics/scenes';

export type Method =
  'taylor' | 'taylor-2008' | 'taylor-global' | 'regression' | 'spectral-ratio' | 'double-difference';

export type RegressionTerms = 'both' | 'linear' | 'log';

export interface MethodChannel extends Channel {
  name: string;
}

/** The user's choices within a method. Plain JSON: it is stored with a run. */
export interface MethodOptions {
  /** Source channel by target channel name, in place of the general rule. */
  sources?: Record<string, string>;
  /** `taylor`: from the tables where they apply, fitted to each scene, or (the default) whichever is less work. */
  taylorCoefficients?: 'auto' | 'tables' | 'scenes';
  /** `spectral-ratio`: the second source by target channel name. */
  secondSources?: Record<string, string>;
  /** `regression`: whether each source enters as Tb, as ln(285 − Tb), or as both (the default). */
  regressionTerms?: RegressionTerms;
  /** `regression`: the sources to use besides each target's main one; by default all that the model covers. */
  regressionChannels?: string[];
  /** `regression`: the seed of its training ensemble. */
  regressionSeed?: number;
}

/** Keeps a computed table, such as Taylor coefficients, under a key that names all of its inputs. */
export type TableCache = (key: string, compute: () => Table) => Promise<Table>;

export interface PredictionInput {
  from: MethodChannel[];
  to: MethodChannel[];
  /** [from channel][scene]; NaN where missing. */
  tb: Column[];
  scenes: Scenes;
  model: ResolvedModel;
  options?: MethodOptions;
  cache?: TableCache;
}

export interface ChannelPrediction {
  /** NaN for a scene that cannot be predicted. */
  tbK: Float64Array;
  /** Names of the `from` channels used, the main one first. Empty when there is a `reason`. */
  sources: string[];
  /** The two parts of the step from the main source; NaN for a method that does not separate them. */
  frequencyStepK: Float64Array;
  angleStepK: Float64Array;
  /** The model's Tb for the main source and for the target, from which the single differences follow. */
  simulated?: { sourceK: Float64Array; targetK: Float64Array };
  /** The method's own mean error against two runs of the model, for the historical variants. */
  methodErrorK?: number;
  /** Why the channel cannot be predicted at all. */
  reason?: string;
}

export interface Prediction {
  /** In the order of `to`. */
  channels: ChannelPrediction[];
  warnings: string[];
}

export interface Predictor {
  predict(input: PredictionInput): Promise<Prediction>;
}

export function unpredictable(sceneCount: number, reason: string): ChannelPrediction {
  const missing = (): Float64Array => new Float64Array(sceneCount).fill(NaN);
  return { tbK: missing(), sources: [], frequencyStepK: missing(), angleStepK: missing(), reason };
}
