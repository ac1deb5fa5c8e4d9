/** Estimates a sample of a run's boxes again, each time with one assumption changed. */
import { estimateChain, forEarlierLeg } from '../../calibration/estimate';
import { windDirectionVariants } from './geometry-variants';
import { gasVariant, otherMethods, seaVariant, withMethod, withModel } from './model-variants';
import { profileVariant, stateVariants, withStateOf } from './state-variants';
import { subsample } from './subsample';
import type { Outcome, Trial } from './term';

/** A variant is compared box for box, so noise cancels and few boxes fix its shift. */
const SAMPLE_BOXES = 120;

export interface Variants {
  /** By the run's own method. `methods` are compared with this, and the rest with `base`. */
  sample: Outcome;
  base: Outcome;
  changed: Record<'state' | 'profile' | 'gases' | 'sea' | 'methods' | 'windDirection', Outcome[]>;
}

export async function carryOut(trial: Trial): Promise<Outcome> {
  return { ...trial, legs: await estimateChain(trial.inputs, trial.estimation) };
}

async function carryOutAll(trials: Trial[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const trial of trials) outcomes.push(await carryOut(trial));
  return outcomes;
}

/** The physics is varied under the double difference, which needs no table fitted to each model, and never line by line. */
export async function runVariants(run: Outcome): Promise<Variants> {
  const { settings, model } = run.estimation;
  const sample = await carryOut({ inputs: subsample(run, SAMPLE_BOXES), estimation: run.estimation });
  const isBase = settings.method === 'double-difference' && !model.exact;
  const base = isBase
    ? sample
    : await carryOut(withModel(withMethod(sample, 'double-difference'), { exact: false }));
  const methods = otherMethods(settings.method).map((method) => withMethod(withStateOf(sample), method));
  const changed = {
    state: await carryOutAll(stateVariants(base)),
    profile: [await carryOut(profileVariant(base))],
    gases: [await carryOut(gasVariant(base))],
    sea: [await carryOut(seaVariant(base))],
    methods: await carryOutAll(methods),
    windDirection: await carryOutAll(windDirectionVariants(base)),
  };
  return { sample, base, changed };
}

export function firstLegOf({ inputs, legs, estimation }: Outcome): Outcome {
  return { inputs: [inputs[0]], legs: [legs[0]], estimation: forEarlierLeg(estimation) };
}

/** Nothing in a chain's first leg depends on its second, so the chain's variants are that leg's too. */
export function firstLegVariants({ sample, base, changed }: Variants): Variants {
  const entries = Object.entries(changed).map(([name, outcomes]) => [name, outcomes.map(firstLegOf)]);
  return { sample: firstLegOf(sample), base: firstLegOf(base), changed: Object.fromEntries(entries) };
}
