import { standardsOf, type Limit, type Setting } from '../../options/limit';
import type { Model } from '../../physics/model';
import type { Channel } from '../../physics/scenes';
import type { MethodOptions } from '../predictor';
import type { TaylorVariant } from '../taylor/historical-fits';
import type { OneState } from './study';

export const TAYLOR_VARIANTS: TaylorVariant[] = ['taylor', 'taylor-2008', 'taylor-global'];

/** A catalogue instrument's name, or channels with one incidence angle each. */
export type SensorChoice = string | (Channel & { eiaDeg: number; name?: string })[];

export interface StudyOptions {
  method?: TaylorVariant;
  from: SensorChoice;
  to: SensorChoice;
  model?: Model;
  methodOptions?: MethodOptions;
}

export interface RandomScenes {
  count?: number;
  seed?: number;
}

/** At most one of `count`, `runId` and `sensor`. */
export interface SceneChoice extends RandomScenes {
  /** The kept boxes of a run. */
  runId?: string;
  /** The rain-free ocean pixels of a loaded sensor. */
  sensor?: string;
}

/** The state that best explains Tables 5.2–5.3 of Hong (2008). */
export const STATE_LIMITS: Record<keyof OneState, Setting> = {
  sstC: { label: 'SST', unit: '°C', range: [-2, 36], step: 0.5, standard: 15 },
  windMs: { label: 'Wind', unit: 'm/s', range: [0, 25], step: 0.5, standard: 2 },
  vapourMm: { label: 'Vapour', unit: 'mm', range: [0, 70], step: 1, standard: 30 },
  cloudMm: { label: 'Cloud', unit: 'mm', range: [0, 0.5], step: 0.01, standard: 0.05 },
};

export const DEFAULT_STATE: OneState = standardsOf(STATE_LIMITS);

export const VALIDATION_CASES = 5000;
export const SEED: Setting = {
  label: 'Seed',
  unit: '',
  range: [0, 999_999],
  step: 1,
  whole: true,
  standard: 1,
};
export const CASE_COUNT: Setting = {
  label: 'Cases',
  unit: '',
  range: [2, 100_000],
  step: 1,
  whole: true,
  standard: VALIDATION_CASES,
};
export const SCENE_COUNT: Limit = {
  label: 'Scenes',
  unit: '',
  range: [1, 100_000_000],
  step: 1,
  whole: true,
};
