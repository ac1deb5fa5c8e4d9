import { gatherEvidence, type Evidence } from '../../science/analysis/faults/evidence';
import type { Feed } from '../../science/analysis/faults/geolocation';
import { fitFaults, type JointFit } from '../../science/analysis/faults/joint-fit';
import { lastLeg } from '../../science/analysis/uncertainty/term';
import type { Leg } from '../../science/calibration/leg';
import { landPointsOf } from '../results/land-points';
import { runTerms } from '../results/run-budget';
import { requireCurrent } from '../runs/saved-runs';
import type { LoadedRun } from '../runs/stored-run';
import { pairEvidence } from './pair-evidence';
import { targetCoasts } from './read-coasts';

export interface RunFaults {
  evidence: Evidence;
  fit: JointFit;
  /** The run had pairs, and they are gone. */
  lacksPairs: boolean;
  /** Undefined if none of the target's files could be read. */
  feeds?: Feed[];
}

// Keyed by a run's legs, so that it lasts as long as the worker keeps that run.
const known = new WeakMap<Leg[], RunFaults & { key: string }>();

/** Land points that the user added take the place of those found among the pairs. */
export async function runFaults(
  loaded: LoadedRun,
  progress: (fraction: number) => void = () => undefined,
): Promise<RunFaults> {
  requireCurrent(loaded.run, 'a fit of its faults');
  const chosen = await landPointsOf(loaded.run.id);
  const feeds = await targetCoasts(loaded.run, (fraction) => progress(0.4 * fraction));
  const [key, earlier] = [JSON.stringify([chosen, feeds?.length]), known.get(loaded.legs)];
  if (earlier?.key === key && !earlier.lacksPairs) return earlier;
  const asPaired = await pairEvidence(loaded, (fraction) => progress(0.4 + 0.4 * fraction));
  const pairedAgain = feeds?.some(({ standsOut }) => standsOut)
    ? await pairEvidence(loaded, (fraction) => progress(0.8 + 0.2 * fraction), feeds)
    : undefined;
  // Pairs with no scan position do not show their track, so they give no new ones.
  const fromPairs =
    asPaired && pairedAgain?.cells.box.length ? { ...pairedAgain, shiftedCells: asPaired.cells } : asPaired;
  const landPoints = chosen.length > 0 ? chosen : fromPairs?.landPoints;
  const input = loaded.inputs[loaded.inputs.length - 1];
  const evidence = gatherEvidence(input, lastLeg(loaded), loaded.estimation, await runTerms(loaded), {
    ...fromPairs,
    landPoints,
  });
  const lacksPairs = !fromPairs && loaded.run.settings.matching !== 'state';
  const found = { evidence, fit: fitFaults(evidence), lacksPairs, feeds, key };
  known.set(loaded.legs, found);
  return found;
}
