import { gainLine } from '../../science/analysis/gain';
import { lineAt } from '../../science/analysis/line-fit';
import { budgetTerms } from '../../science/analysis/uncertainty/budget';
import { lastLeg, type Term } from '../../science/analysis/uncertainty/term';
import type { Leg } from '../../science/calibration/leg';
import type { LoadedRun } from '../runs/stored-run';

// Keyed by a run's legs, so that it lasts as long as the worker keeps that run.
const termsOfRuns = new WeakMap<Leg[], Term[]>();

/** The budget as it was stored. Only the sampling error varies with the scene, since the run's own boxes tell how. */
function storedTerms(loaded: LoadedRun): Term[] {
  const { channels, settings } = loaded.run;
  const lineErrorK = (channel: number, sceneTbK?: number): number =>
    sceneTbK === undefined
      ? 0
      : lineAt(gainLine(lastLeg(loaded), channel, settings.seed), sceneTbK).error || 0;
  const terms = channels.find(({ budget }) => budget?.length)?.budget ?? [];
  return terms.map(({ id, label }, at) => ({
    id,
    label,
    sigmaK: (channel, sceneTbK) =>
      Math.max(
        channels[channel].budget?.[at].sigmaK ?? NaN,
        id === 'sampling' ? lineErrorK(channel, sceneTbK) : 0,
      ),
  }));
}

export async function runTerms(loaded: LoadedRun): Promise<Term[]> {
  if (loaded.run.earlierVersion) return storedTerms(loaded);
  if (!loaded.run.channels.some(({ n }) => n > 0)) return [];
  const tolerances = loaded.run.legs.map((leg) => leg.tolerances);
  const terms = termsOfRuns.get(loaded.legs) ?? budgetTerms({ ...loaded, tolerances });
  termsOfRuns.set(loaded.legs, terms);
  return terms;
}
