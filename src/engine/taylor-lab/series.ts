import * as v from 'valibot';
import { explainStep, type StepExplanation } from '../../science/methods/lab/explain-step';
import {
  CASE_COUNT,
  SEED,
  STATE_LIMITS,
  type RandomScenes,
  type StudyOptions,
} from '../../science/methods/lab/lab-options';
import {
  sensorSteps,
  stepSurfaces,
  type ChannelStep,
  type StepSurfaces,
} from '../../science/methods/lab/sensor-steps';
import type { OneState } from '../../science/methods/lab/study';
import {
  errorsByOffset,
  PRINTED_CENTRES_GHZ,
  validate,
  type ErrorsByOffset,
  type Validation,
} from '../../science/methods/lab/validation';
import { randomStates } from '../../science/methods/random-scenes';
import { SERIES_BANDS_TEXT, seriesBandOf } from '../../science/methods/taylor/coverage';
import { defaultedNumbers, finiteNumber, optionsOf } from '../../science/options/schema';
import { POLARISATION } from '../../science/physics/channel-options';
import { defineCall, type Context } from '../call';
import { loadStudy } from './load-study';
import { SENSOR_CHOICE, STUDY, VARIANT } from './study-options';

export type AtState = StudyOptions & { state?: Partial<OneState> };
export type OnCases = StudyOptions & RandomScenes;

const AT_STATE = { ...STUDY, state: v.optional(optionsOf(defaultedNumbers(STATE_LIMITS)), {}) };
const CASES = defaultedNumbers({ count: CASE_COUNT, seed: SEED });

/** The spectrum, fit and series behind the step from the first of `from` to the first of `to`. */
export const taylorSeries = defineCall({
  options: AT_STATE,
  handle: async (options): Promise<StepExplanation> => explainStep(await loadStudy(options), options.state),
});

/** The steps between two sensors at one state, and their surfaces over SST and vapour. */
export const taylorSteps = defineCall({
  options: AT_STATE,
  async handle({ state, ...options }): Promise<StepSurfaces & { steps: ChannelStep[]; warnings: string[] }> {
    const study = await loadStudy(options);
    return { ...(await sensorSteps(study, state)), ...(await stepSurfaces(study, state)) };
  },
});

/** A variant's errors against the model, on random states. */
export const validateTaylor = defineCall({
  options: { ...STUDY, ...CASES },
  handle: async ({ count, seed, ...options }): Promise<Validation> =>
    validate(await loadStudy(options), randomStates(count, seed)),
});

const CENTRE = finiteNumber(
  `a frequency within ${SERIES_BANDS_TEXT}`,
  (ghz) => seriesBandOf(ghz) !== undefined,
);

/** The same by centre frequency and offset. */
export const taylorErrorsByOffset = defineCall({
  options: {
    from: v.optional(SENSOR_CHOICE, 'WindSat'),
    ...VARIANT,
    ...CASES,
    pol: POLARISATION,
    centresGhz: v.optional(v.array(CENTRE, 'a list of frequencies'), PRINTED_CENTRES_GHZ),
  },
  async handle({ pol, centresGhz, count, seed, ...options }, { progress }: Context): Promise<ErrorsByOffset> {
    const study = await loadStudy({ ...options, to: options.from });
    return errorsByOffset(study, { pol, centresGhz }, randomStates(count, seed), progress);
  },
});
