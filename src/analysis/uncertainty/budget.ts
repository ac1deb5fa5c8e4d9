import type { BudgetTerm, ToleranceStep } from '../../calibration/run';
import { narrowRangeWarnings } from '../narrow-range';
import { referenceFitTerm } from './reference-fit';
import { samplingTerm, samplingWarnings } from './sampling';
import { subsample } from './subsample';
import { inQuadrature, lastLeg, type Outcome, type Term } from './term';
import { toleranceTerm } from './tolerances';
import { measureTransfer, transferGainTerm } from './transfer';
import { carryOut, variantTerms } from './variant-terms';

/** A variant is compared box for box, so noise cancels and few boxes fix its shift. */
const SAMPLE_BOXES = 120;

export interface BudgetInput extends Outcome {
  /** For each leg. */
  tolerances: ToleranceStep[][];
}

export interface Budget {
  /** In the order of the last leg's channels. NaN and no terms for a channel with no bias. */
  channels: { uncertaintyK: number; budget: BudgetTerm[] }[];
  warnings: string[];
}

/** Each variant runs through the whole chain, so an error that cancels between its legs cancels here too. */
export async function budgetTerms(run: BudgetInput): Promise<Term[]> {
  const sample = await carryOut({ inputs: subsample(run, SAMPLE_BOXES), estimation: run.estimation });
  const transfer = run.legs.length > 1 ? await measureTransfer(run) : undefined;
  return [
    samplingTerm(run, transfer),
    ...(await variantTerms(sample)),
    await referenceFitTerm(run, transfer),
    ...(transfer ? [await transferGainTerm(run, sample)] : []),
    toleranceTerm(run, run.tolerances, transfer),
    { id: 'reference', label: 'Reference', sigmaK: () => run.estimation.settings.referenceUncertaintyK },
  ];
}

/** The standard uncertainty of each channel's mean bias, and its terms. */
export async function uncertaintyBudget(run: BudgetInput): Promise<Budget> {
  const hasBias = lastLeg(run).channels.map(({ deltaK }) => deltaK.some(Number.isFinite));
  const terms = hasBias.includes(true) ? await budgetTerms(run) : [];
  return {
    channels: hasBias.map((known, channel) => {
      if (!known) return { uncertaintyK: NaN, budget: [] };
      const budget = terms.map(({ id, label, sigmaK }) => ({ id, label, sigmaK: sigmaK(channel) }));
      return { uncertaintyK: inQuadrature(budget.map(({ sigmaK }) => sigmaK)), budget };
    }),
    warnings: run.legs.flatMap((leg) => [...samplingWarnings(leg), ...narrowRangeWarnings(leg)]),
  };
}
