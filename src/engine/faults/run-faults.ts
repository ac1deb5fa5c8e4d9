import { gatherEvidence, type Evidence } from '../../science/analysis/faults/evidence';
import { fitFaults, type JointFit } from '../../science/analysis/faults/joint-fit';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import type { Leg } from '../../science/calibration/leg';
import { landPointsOf, runTerms } from '../results/run-analysis';
import { requireCurrent } from '../runs/saved-runs';
import type { LoadedRun } from '../runs/stored-run';
import { pairEvidence } from './pair-evidence';

export interface RunFaults {
  evidence: Evidence;
  fit: JointFit;
  hasPairs: boolean;
}

// Keyed by a run's legs, so that it lasts as long as the worker keeps that run.
const known = new WeakMap<Leg[], RunFaults & { chosenLand: string }>();

/** Land points that the user added take the place of those found among the pairs. */
export async function runFaults(
  loaded: LoadedRun,
  progress: (fraction: number) => void = () => undefined,
): Promise<RunFaults> {
  requireCurrent(loaded.run, 'a fit of its faults');
  const chosen = await landPointsOf(loaded.run.id);
  const [chosenLand, earlier] = [JSON.stringify(chosen), known.get(loaded.legs)];
  if (earlier?.chosenLand === chosenLand && earlier.hasPairs) return earlier;
  const fromPairs = await pairEvidence(loaded, progress);
  const landPoints = chosen.length > 0 ? chosen : fromPairs?.landPoints;
  const input = loaded.inputs[loaded.inputs.length - 1];
  const evidence = gatherEvidence(input, lastLeg(loaded), loaded.estimation, await runTerms(loaded), {
    ...fromPairs,
    landPoints,
  });
  const found = { evidence, fit: fitFaults(evidence), hasPairs: fromPairs !== undefined, chosenLand };
  known.set(loaded.legs, found);
  return found;
}
