/** What another model would do to a run, judged on a sample of its boxes. Nothing is stored. */
import { modelChanges } from '../../science/analysis/setting-changes';
import { subsample } from '../../science/analysis/uncertainty/subsample';
import { estimateChain } from '../../science/calibration/estimate';
import type { Leg, LegInput } from '../../science/calibration/leg';
import { whyUnusable } from '../../science/calibration/predict-leg';
import { viewsOf } from '../../science/calibration/views';
import { TiepointError } from '../../science/errors';
import { mean } from '../../science/numerics/moments';
import { recentValues } from '../../science/numerics/recent-values';
import { MODEL, resolveModel, type Model, type ResolvedModel } from '../../science/physics/model';
import { isInUse, MODEL_CHOICES, MODEL_COEFFICIENTS, type Coefficients } from '../../science/physics/options';
import { simulateTb } from '../../science/physics/simulate';
import { bandOf } from '../../science/sensors/bands';
import type { NamedChannel } from '../../science/sensors/channel';
import { defineCall } from '../call';
import { loadModel } from '../model/load-model';
import { requireCurrent, RUN_ID } from '../runs/saved-runs';
import { loadRun, type LoadedRun } from '../runs/stored-run';

/** Two models are compared box for box, so noise cancels and few boxes fix the shift. */
const SAMPLE_BOXES = 60;
const COEFFICIENT_STEP = 0.1;

export interface Moved extends Pick<NamedChannel, 'name' | 'pol'> {
  beforeK: number;
  afterK: number;
}

export interface ModelPreview {
  boxes: number;
  /** `beforeK` is the run's own bias, and `afterK` adds the sample's shift to it. */
  biases: Moved[];
  /** Observed − simulated in the sample, for the reference's channels. */
  reference: Moved[];
}

export interface ModelEffects {
  channels: string[];
  /** `shiftK` follows `channels`. */
  effects: { label: string; shiftK: number[] }[];
}

interface Sample {
  loaded: LoadedRun;
  inputs: LegInput[];
  before: Leg[];
}

/** By the double difference, which needs no table fitted to each model, and never line by line. */
function estimate({ estimation }: LoadedRun, inputs: LegInput[], model: ResolvedModel): Promise<Leg[]> {
  return estimateChain(inputs, {
    settings: { ...estimation.settings, method: 'double-difference' },
    model: { ...model, exact: false },
  });
}

const remembered = recentValues<Promise<Sample>>(1);

function sampleOf(runId: string): Promise<Sample> {
  return remembered(runId, async () => {
    const loaded = await loadRun(runId);
    requireCurrent(loaded.run, 'another model');
    const inputs = subsample(loaded, SAMPLE_BOXES);
    return { loaded, inputs, before: await estimate(loaded, inputs, loaded.estimation.model) };
  });
}

function shiftsK(before: Leg[], after: Leg[]): number[] {
  const [was, is] = [before, after].map((legs) => legs[legs.length - 1].channels);
  return was.map(({ deltaK }, at) => mean(deltaK.map((wasK, box) => is[at].deltaK[box] - wasK)));
}

function referenceResidualsK(input: LegInput, { scenes }: Leg, model: ResolvedModel): Map<string, number> {
  const { channels } = input.boxes.reference;
  const isModelled = (_: unknown, at: number): boolean =>
    bandOf(channels[at]) !== undefined && !whyUnusable(channels[at]);
  const views = viewsOf(input, 'reference').filter(isModelled);
  const simulatedK = simulateTb(views, scenes, { ...model, exact: false });
  return new Map(
    channels
      .filter(isModelled)
      .map(({ name, tbK }, at) => [name, mean(tbK.map((observedK, box) => observedK - simulatedK[at][box]))]),
  );
}

export const previewModel = defineCall({
  takes: [RUN_ID],
  options: { model: MODEL },
  async handle(input): Promise<ModelPreview> {
    const [{ loaded, inputs, before }, model] = [await sampleOf(input.runId), await loadModel(input.model)];
    const { settings, channels, legs } = loaded.run;
    if (model.tuning && [settings.via, settings.target].includes(model.tuning.sensor)) {
      throw new TiepointError(
        'unsuitable',
        `"${model.tuning.name}" was fitted on ${model.tuning.sensor}, so it would hide the bias that is sought. Choose a tuning fitted on the reference, or none.`,
      );
    }
    const after = await estimate(loaded, inputs, model);
    const movedK = shiftsK(before, after);
    const wasK = referenceResidualsK(inputs[0], before[0], loaded.estimation.model);
    const isK = referenceResidualsK(inputs[0], after[0], model);
    const biases = channels.map(({ name, pol, deltaK }, at) => ({
      name,
      pol,
      beforeK: deltaK,
      afterK: deltaK + movedK[at],
    }));
    const reference = legs[0].referenceChannels.map(({ name, pol }) => ({
      name,
      pol,
      beforeK: wasK.get(name) ?? NaN,
      afterK: isK.get(name) ?? NaN,
    }));
    const isKnown = ({ beforeK }: Moved): boolean => Number.isFinite(beforeK);
    return {
      boxes: inputs[inputs.length - 1].boxes.length,
      biases: biases.filter(isKnown),
      reference: reference.filter(isKnown),
    };
  },
});

/** Each coefficient in use, a tenth higher; then each other choice of a part. */
function alternatives(model: ResolvedModel): { label: string; change: Model }[] {
  const coefficients = (Object.keys(MODEL_COEFFICIENTS) as (keyof Coefficients)[])
    .filter((name) => isInUse(name, model))
    .map((name) => ({
      label: `${MODEL_COEFFICIENTS[name].label} +${100 * COEFFICIENT_STEP} %`,
      change: { [name]: model[name] * (1 + COEFFICIENT_STEP) },
    }));
  const parts = (['gases', 'cloud', 'sea', 'permittivity'] as const).flatMap((part) =>
    Object.keys(MODEL_CHOICES[part])
      .filter((choice) => choice !== model[part])
      .map((choice) => {
        const change = { [part]: choice };
        const [{ label, to }] = modelChanges({ [part]: model[part] }, change);
        const { cloud, permittivity } = resolveModel(change);
        // As in the controls, gases bring their cloud along, and a sea its permittivity.
        const follows = { gases: { cloud }, sea: { permittivity }, cloud: {}, permittivity: {} }[part];
        return { label: `${label}: ${to}`, change: { ...follows, ...change } };
      }),
  );
  return [...coefficients, ...parts];
}

/** How far each parameter of the model moves each bias of a run. */
export const modelEffects = defineCall({
  takes: [RUN_ID],
  async handle({ runId }): Promise<ModelEffects> {
    const { loaded, inputs, before } = await sampleOf(runId);
    const [{ model }, { channels }] = [loaded.estimation, loaded.run];
    const hasBias = (_: unknown, at: number): boolean => channels[at].n > 0;
    const effects: ModelEffects['effects'] = [];
    for (const { label, change } of alternatives(model)) {
      const after = await estimate(loaded, inputs, { ...model, ...change, tuning: model.tuning });
      effects.push({ label, shiftK: shiftsK(before, after).filter(hasBias) });
    }
    return { channels: channels.filter(hasBias).map(({ name }) => name), effects };
  },
});
