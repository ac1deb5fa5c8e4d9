import type { Leg } from '../../calibration/leg';
import type { BudgetTerm, ErrorResponse, ToleranceStep } from '../../calibration/run';
import { isHumidityChannel } from '../../sensors/bands';
import type { TbColumns } from '../../state/retrieval/jacobian';
import { faultWarnings } from '../faults/warnings';
import { narrowRangeWarnings } from '../narrow-range';
import { adviceFor, type Means } from './advice';
import { ANALYSIS_CHANGE, REFERENCE_SAMPLING } from './by-state-errors';
import { transferGainShiftsK, transferOf, withFirstLeg } from './chain';
import type { ErrorSource } from './error-source';
import { INCIDENCE_ANGLE, WIND_DIRECTION } from './geometry-errors';
import { EXTRAPOLATED_SEA, GAS_MODEL, METHOD_ERROR, SEA_MODEL, THIN_ICE } from './model-errors';
import { errorResponse } from './response';
import { samplingTerm, samplingWarnings } from './sampling';
import { sensitivityOf, type Sensitivity } from './sensitivity';
import { shiftTerm } from './shift-term';
import { OCEAN_STATE, REFERENCE_IN_STATE, VAPOUR_PROFILE } from './state-errors';
import { inQuadrature, lastLeg, type Outcome, type Term } from './term';
import { toleranceTerm } from './tolerances';

export interface BudgetInput extends Outcome {
  /** For each leg. */
  tolerances: ToleranceStep[][];
}

export interface Budget {
  /** In the order of the last leg's channels. NaN and no terms for a channel with no bias. */
  channels: { uncertaintyK: number; budget: BudgetTerm[]; advice?: string }[];
  covarianceK2: number[][];
  response?: ErrorResponse;
  warnings: string[];
}

/** Each leg's sample, and its shifts by source, kept because a chain and its first leg alone both ask for them. */
const samples = new WeakMap<Leg, Sensitivity>();
const knownShifts = new WeakMap<Sensitivity, Map<ErrorSource, TbColumns[]>>();

function sampleOf(run: Outcome, index: number): Sensitivity {
  const leg = run.legs[index];
  const sample = samples.get(leg) ?? sensitivityOf(run.inputs[index], leg, run.estimation);
  samples.set(leg, sample);
  return sample;
}

function shiftsOf(source: ErrorSource, sample: Sensitivity, run: Outcome): TbColumns[] {
  // Which sensor is tilted depends on the run.
  if (source === INCIDENCE_ANGLE) return source.shiftsK(sample, run);
  const known = knownShifts.get(sample) ?? new Map<ErrorSource, TbColumns[]>();
  const shiftsK = known.get(source) ?? source.shiftsK(sample, run);
  knownShifts.set(sample, known.set(source, shiftsK));
  return shiftsK;
}

function errorSources({ estimation }: Outcome): ErrorSource[] {
  if (estimation.settings.matching === 'any-surface')
    return [{ ...METHOD_ERROR, label: 'Unlike angles and passbands' }, INCIDENCE_ANGLE];
  return [
    OCEAN_STATE,
    VAPOUR_PROFILE,
    GAS_MODEL,
    SEA_MODEL,
    METHOD_ERROR,
    WIND_DIRECTION,
    INCIDENCE_ANGLE,
    ...(estimation.settings.matching === 'state'
      ? [REFERENCE_SAMPLING, ANALYSIS_CHANGE]
      : [REFERENCE_IN_STATE]),
  ];
}

function highBandSources({ legs, estimation }: Outcome): ErrorSource[] {
  const channels = legs.flatMap(({ boxes }) => [...boxes.reference.channels, ...boxes.target.channels]);
  const isModelled = estimation.settings.matching !== 'any-surface';
  return isModelled && channels.some(isHumidityChannel) ? [EXTRAPOLATED_SEA, THIN_ICE] : [];
}

/** The reference's own error goes with each channel that is predicted from it. */
function referenceTerm({ legs, estimation }: Outcome): Term {
  const sigmaK = estimation.settings.referenceUncertaintyK;
  const originOf = (channel: number): string =>
    legs.reduceRight(
      (name, leg) => leg.channels.find((one) => one.name === name)?.sources[0] ?? '',
      lastLeg({ legs }).channels[channel].name,
    );
  return {
    id: 'reference',
    label: 'Reference',
    sigmaK: () => sigmaK,
    covarianceK2: (a, b) => (originOf(a) === originOf(b) ? sigmaK ** 2 : 0),
  };
}

export function budgetTerms(run: BudgetInput): Term[] {
  const [first, second] = run.legs.map((_, index) => sampleOf(run, index));
  const { leg } = second ?? first;
  const transfer = second && transferOf(second);
  const termOf = (source: ErrorSource): Term => {
    const firstK = shiftsOf(source, first, run);
    const shiftsK = second
      ? shiftsOf(source, second, run).map((ownK, at) => withFirstLeg(second, ownK, firstK[at]))
      : firstK;
    return shiftTerm(source, leg, shiftsK);
  };
  return [
    samplingTerm(run, transfer),
    ...errorSources(run).map(termOf),
    ...(second
      ? [
          shiftTerm({ id: 'transferGain', label: 'Gain of the transfer standard' }, leg, [
            transferGainShiftsK(run.legs[0], second),
          ]),
        ]
      : []),
    ...(run.estimation.settings.matching === 'state' ? [] : [toleranceTerm(run, run.tolerances, transfer)]),
    referenceTerm(run),
    ...highBandSources(run).map(termOf),
  ];
}

function responseOf(run: Outcome, terms: Term[]): ErrorResponse {
  const sample = sampleOf(run, 0);
  const sources = [...errorSources(run), ...highBandSources(run)];
  const shiftsK = new Map(sources.map((source) => [source.id, shiftsOf(source, sample, run)]));
  return errorResponse(sample, shiftsK, terms, run.estimation.settings);
}

function meansOf({ inputs, estimation }: Outcome): Means {
  const hasAnalysis = inputs.every(
    ({ ancillary, boxes }) =>
      ancillary.profiles?.some(Boolean) ??
      (boxes.reference.fields.windEastMs && boxes.reference.fields.vapourMm),
  );
  return {
    hasAnalysis,
    isAnalysisIdle:
      hasAnalysis && estimation.settings.state !== 'auto' && estimation.settings.matching !== 'state',
  };
}

/** The standard uncertainty of each channel's mean bias, its terms, and the covariance between channels. */
export function uncertaintyBudget(run: BudgetInput): Budget {
  const hasBias = lastLeg(run).channels.map(({ deltaK }) => deltaK.some(Number.isFinite));
  const terms = hasBias.includes(true) ? budgetTerms(run) : [];
  const covarianceK2 = (a: number, b: number): number =>
    terms.reduce((sum, term) => sum + (term.covarianceK2?.(a, b) || 0), 0);
  return {
    channels: hasBias.map((isFound, channel) => {
      if (!isFound) return { uncertaintyK: NaN, budget: [] };
      const budget = terms.map(({ id, label, sigmaK }) => ({ id, label, sigmaK: sigmaK(channel) }));
      const advice = adviceFor(budget, meansOf(run), run.estimation.settings.matching);
      return { uncertaintyK: inQuadrature(budget.map(({ sigmaK }) => sigmaK)), budget, advice };
    }),
    covarianceK2: hasBias.map((hasA, a) =>
      hasBias.map((hasB, b) => (hasA && hasB ? covarianceK2(a, b) : NaN)),
    ),
    response: terms.length > 0 && run.legs.length === 1 ? responseOf(run, terms) : undefined,
    warnings: run.legs.flatMap((leg) => [
      ...samplingWarnings(leg),
      ...narrowRangeWarnings(leg),
      ...faultWarnings(leg, leg === lastLeg(run) ? terms : []),
    ]),
  };
}
