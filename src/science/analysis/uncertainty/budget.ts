import type { BudgetTerm, ToleranceStep } from '../../calibration/run';
import { narrowRangeWarnings } from '../narrow-range';
import { probeReference, referenceFitTerm } from './reference-fit';
import { samplingTerm, samplingWarnings } from './sampling';
import { inQuadrature, lastLeg, type Outcome, type Term } from './term';
import { toleranceTerm } from './tolerances';
import { measureTransfer, transferGainTerm } from './transfer';
import { variantTerms } from './variant-terms';
import { firstLegVariants, runVariants, type Variants } from './variants';

/** The work that the budget of a chain shares with that of its first leg. */
export interface Trials {
  variants: Variants;
  referenceShiftsK: number[][];
}

export interface BudgetInput extends Outcome {
  /** For each leg. */
  tolerances: ToleranceStep[][];
}

export interface Budget {
  /** In the order of the last leg's channels. NaN and no terms for a channel with no bias. */
  channels: { uncertaintyK: number; budget: BudgetTerm[] }[];
  warnings: string[];
  /** Spares the budget of the first leg alone from repeating them. */
  firstLegTrials?: Trials;
}

export async function runTrials(run: Outcome): Promise<Trials> {
  return { variants: await runVariants(run), referenceShiftsK: await probeReference(run) };
}

/** Each variant runs through the whole chain, so an error that cancels between its legs cancels here too. */
export async function budgetTerms(run: BudgetInput, { variants, referenceShiftsK }: Trials): Promise<Term[]> {
  const transfer = run.legs.length > 1 ? await measureTransfer(run) : undefined;
  return [
    samplingTerm(run, transfer),
    ...(await variantTerms(variants)),
    referenceFitTerm(referenceShiftsK, transfer),
    ...(transfer ? [await transferGainTerm(run, variants.sample)] : []),
    toleranceTerm(run, run.tolerances, transfer),
    { id: 'reference', label: 'Reference', sigmaK: () => run.estimation.settings.referenceUncertaintyK },
  ];
}

/** The standard uncertainty of each channel's mean bias, and its terms. */
export async function uncertaintyBudget(run: BudgetInput, known?: Trials): Promise<Budget> {
  const hasBias = lastLeg(run).channels.map(({ deltaK }) => deltaK.some(Number.isFinite));
  const trials = hasBias.includes(true) ? (known ?? (await runTrials(run))) : undefined;
  const terms = trials ? await budgetTerms(run, trials) : [];
  return {
    channels: hasBias.map((isFound, channel) => {
      if (!isFound) return { uncertaintyK: NaN, budget: [] };
      const budget = terms.map(({ id, label, sigmaK }) => ({ id, label, sigmaK: sigmaK(channel) }));
      return { uncertaintyK: inQuadrature(budget.map(({ sigmaK }) => sigmaK)), budget };
    }),
    warnings: run.legs.flatMap((leg) => [...samplingWarnings(leg), ...narrowRangeWarnings(leg)]),
    firstLegTrials: trials && { ...trials, variants: firstLegVariants(trials.variants) },
  };
}
