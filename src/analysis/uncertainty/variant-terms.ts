import { estimateChain } from '../../calibration/estimate';
import type { Method } from '../../methods/predictor';
import { axisValues } from '../axis-values';
import { plainLine } from '../line-fit';
import { angleVariant, windDirectionVariants } from './geometry-variants';
import { gasVariant, otherMethods, seaVariant, withMethod, withModel } from './model-variants';
import { profileVariant, stateVariants, withStateOf } from './state-variants';
import { inQuadrature, lastLeg, rootMeanSquare, type Outcome, type Term, type Trial } from './term';

export async function carryOut(trial: Trial): Promise<Outcome> {
  return { ...trial, legs: await estimateChain(trial.inputs, trial.estimation) };
}

/** Two models that are equally credible, and err independently, differ by √2 times the error of either. */
const ofEitherModel = ([shiftK]: number[]): number => shiftK / Math.SQRT2;

/** A term from how far each variant moves the biases, box for box. */
export async function variantTerm(
  [id, label]: [string, string],
  base: Outcome,
  variants: Trial[],
  combine: (shifts: number[]) => number = inQuadrature,
): Promise<Term> {
  const leg = lastLeg(base);
  /** [variant][channel][box] */
  const shiftsK: Float64Array[][] = [];
  for (const variant of variants) {
    const { channels } = lastLeg(await carryOut(variant));
    shiftsK.push(
      leg.channels.map(({ deltaK }, c) => deltaK.map((value, row) => channels[c].deltaK[row] - value)),
    );
  }
  const linesAlong = (x: Float64Array, channel: number): ReturnType<typeof plainLine>[] =>
    shiftsK.map((ofVariant) => plainLine(x, ofVariant[channel]));
  return {
    id,
    label,
    // Where a shift's line passes through zero the error of the real world need not, so its mean is the floor.
    sigmaK: (channel, sceneTbK) =>
      combine(
        linesAlong(leg.channels[channel].observedK, channel).map(({ pivot, offset, slope }) =>
          Math.max(Math.abs(offset), Math.abs(offset + slope * ((sceneTbK ?? pivot) - pivot))),
        ),
      ),
    slopeSigma: (channel, axis) =>
      combine(linesAlong(axisValues(leg, channel, axis), channel).map(({ slope }) => Math.abs(slope))),
  };
}

/**
 * The other current methods judge the mean. Only the double difference, which is the model itself, judges how
 * the bias varies: regression and the spectral ratio are right on average rather than scene by scene.
 */
async function methodTerm(own: Outcome): Promise<Term> {
  const names: [string, string] = ['method', 'Method'];
  const terms = new Map<Method, Term>();
  for (const method of otherMethods(own.estimation.settings.method)) {
    terms.set(
      method,
      await variantTerm(names, own, [withMethod(withStateOf(own), method)], ([shift]) => shift),
    );
  }
  const model = terms.get('double-difference');
  const ofMeanK = (channel: number): number =>
    rootMeanSquare([...terms.values()].map((term) => term.sigmaK(channel)));
  return {
    id: names[0],
    label: names[1],
    sigmaK: (channel, sceneTbK) =>
      Math.max(ofMeanK(channel), (sceneTbK !== undefined && model?.sigmaK(channel, sceneTbK)) || 0),
    slopeSigma: model?.slopeSigma,
  };
}

/**
 * The terms found by estimating again with one assumption changed. `own` uses the run's method. The physics is
 * varied under the double difference, which needs no table fitted to each model, and never line by line.
 */
export async function variantTerms(own: Outcome): Promise<Term[]> {
  const { settings, model } = own.estimation;
  const isBase = settings.method === 'double-difference' && !model.exact;
  const base = isBase
    ? own
    : await carryOut(withModel(withMethod(own, 'double-difference'), { exact: false }));

  // The Gross line is known to be the one that errs.
  const ofGases = model.gases === 'Gross' ? inQuadrature : ofEitherModel;
  return [
    await variantTerm(['state', 'Ocean state'], base, stateVariants(base)),
    await variantTerm(['profile', 'Shape of the vapour profile'], base, [profileVariant(base)]),
    await variantTerm(['gases', 'Gas model'], base, [gasVariant(base)], ofGases),
    await variantTerm(['sea', 'Sea model'], base, [seaVariant(base)], ofEitherModel),
    await methodTerm(own),
    await variantTerm(['windDirection', 'Wind direction'], base, windDirectionVariants(base), rootMeanSquare),
    await variantTerm(['angle', 'Incidence angle'], base, [angleVariant(base)]),
  ];
}
