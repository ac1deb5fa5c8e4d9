import { estimateChain } from '../../calibration/estimate';
import { plainLine } from '../line-fit';
import { angleVariant, windDirectionVariant } from './geometry-variants';
import { gasVariant, otherMethods, seaVariant, withMethod } from './model-variants';
import { profileVariant, stateVariants } from './state-variants';
import { inQuadrature, lastLeg, rootMeanSquare, type Outcome, type Term, type Trial } from './term';

export async function carryOut(trial: Trial): Promise<Outcome> {
  return { ...trial, legs: await estimateChain(trial.inputs, trial.estimation) };
}

/**
 * How far a variant moves each channel's bias, box for box, as a line in scene temperature.
 * Where that line passes through zero the error of the real world need not, so the mean shift is the floor.
 */
function shiftBetween(base: Outcome, variant: Outcome): Term['sigmaK'] {
  const lines = lastLeg(base).channels.map(({ observedK, deltaK }, channel) => {
    const varied = lastLeg(variant).channels[channel].deltaK;
    return plainLine(
      observedK,
      deltaK.map((value, row) => varied[row] - value),
    );
  });
  return (channel, sceneTbK) => {
    const { pivot, offset, slope } = lines[channel];
    return Math.max(Math.abs(offset), Math.abs(offset + slope * ((sceneTbK ?? pivot) - pivot)));
  };
}

export async function variantTerm(
  [id, label]: [string, string],
  base: Outcome,
  variants: Trial[],
  combine: (shiftsK: number[]) => number = inQuadrature,
): Promise<Term> {
  const shifts: Term['sigmaK'][] = [];
  for (const variant of variants) shifts.push(shiftBetween(base, await carryOut(variant)));
  return {
    id,
    label,
    sigmaK: (channel, sceneTbK) => combine(shifts.map((shift) => shift(channel, sceneTbK))),
  };
}

/**
 * The terms found by estimating again with one assumption changed. `own` uses the run's method.
 * The physics is varied under the double difference, which needs no table fitted to each model.
 */
export async function variantTerms(own: Outcome): Promise<Term[]> {
  const { method } = own.estimation.settings;
  const base = method === 'double-difference' ? own : await carryOut(withMethod(own, 'double-difference'));
  const methods = otherMethods(method).map((other) => withMethod(own, other));
  return [
    await variantTerm(['state', 'Ocean state'], base, stateVariants(base)),
    await variantTerm(['profile', 'Shape of the vapour profile'], base, [profileVariant(base)]),
    await variantTerm(['gases', 'Gas model'], base, [gasVariant(base)]),
    await variantTerm(['sea', 'Sea model'], base, [seaVariant(base)]),
    await variantTerm(['method', 'Method'], own, methods, rootMeanSquare),
    await variantTerm(['windDirection', 'Wind direction'], base, [windDirectionVariant(base)]),
    await variantTerm(['angle', 'Incidence angle'], base, [angleVariant(base)]),
  ];
}
