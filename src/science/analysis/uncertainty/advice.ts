import type { BudgetTerm } from '../../calibration/run';
import type { Matching } from '../../collocation/screen-settings';

/** What the run has to work with. */
export interface Means {
  hasAnalysis: boolean;
  /** An analysis is loaded, but is held fixed or not used. */
  isAnalysisIdle: boolean;
}

const CLOSER = 'a reference with a channel nearer to this one would help most';

const REMEDIES: Record<string, string> = {
  sampling: 'more orbits would help most',
  referenceSampling: 'more of the reference’s orbits would help most',
  analysisChange: 'samples that are closer in time, with one analysis for both, would help most',
  gases: CLOSER,
  sea: CLOSER,
  extrapolatedSea: CLOSER,
  thinIce: 'tighter screens above 80 GHz would help most',
  method: 'the double difference would remove it',
  angle: 'files with their own incidence angles, or a better known pointing, would help most',
  referenceFit: 'a better calibrated reference would help most',
  transferGain: 'a direct calibration, or a corrected transfer standard, would help most',
  tolerances: 'more orbits with tighter tolerances would help most',
  reference: 'only a better known reference would help',
};

const OF_THE_STATE = ['state', 'profile', 'windDirection'];

/** One sentence on what limits a channel, and what would help most. */
export function adviceFor(
  budget: BudgetTerm[],
  { hasAnalysis, isAnalysisIdle }: Means,
  matching: Matching,
): string {
  const { id, label, sigmaK } = budget.reduce((a, b) =>
    b.sigmaK > a.sigmaK || Number.isNaN(a.sigmaK) ? b : a,
  );
  const ofState = isAnalysisIdle
    ? 'letting the analysis be adjusted to the reference would help most'
    : hasAnalysis
      ? CLOSER
      : 'a weather analysis for these dates would help most';
  const isOfAngles = id === 'method' && matching === 'any-surface';
  const remedy = isOfAngles
    ? 'a smaller limit on the angles would help most'
    : OF_THE_STATE.includes(id)
      ? ofState
      : REMEDIES[id];
  return `The largest term is “${label}” (${sigmaK.toFixed(2)} K); ${remedy}.`;
}
